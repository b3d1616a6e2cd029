#include "rewrite/meshes/mesh_text.h"

#include <algorithm>
#include <cmath>

#include "read/words.h"

namespace v3d {
namespace {

constexpr const char* inner_shell_would_change =
    "an inner shell would change, and the files of --ishell are not written";

bool is_unchanged(const RepairedShell& repaired, const Shell& old) {
  PolygonIndex next = old.polygons.first;
  for (const RepairedPolygon& polygon : repaired.polygons) {
    if (!polygon.is_kept || polygon.origin != next) return false;
    ++next;
  }
  return next == old.polygons.past();
}

}  // namespace

Capacity capacity_of_mesh(const Settings& settings) {
  return {
      .holes = false, .cavities = !settings.ishell.empty(), .parts = false, .loose_surfaces = settings.ishell.empty()};
}

MendedFaces::MendedFaces(const Feature& feature, const RepairedGeometry& geometry) {
  const RepairedPrimitive& repaired = geometry.primitives.at(0);
  const std::vector<Shell>& given = feature.primitives[repaired.primitive].solids.at(0).shells;
  if (repaired.solids.size() != 1 || !repaired.new_parts.empty()) throw_unsupported("a mesh can hold only one shell");
  const std::vector<RepairedShell>& shells = repaired.solids[0].shells;
  if (shells.size() != given.size())
    throw_unsupported(given.size() == 1 ? "a mesh can hold only one shell" : inner_shell_would_change);
  for (size_t inner = 1; inner < given.size(); ++inner) {
    if (!is_unchanged(shells[inner], given[inner])) throw_unsupported(inner_shell_would_change);
  }
  loose = repaired.loose.polygons;
  old = given[0].polygons;
  pieces.resize(old.count);
  for (const RepairedPolygon& polygon : shells[0].polygons) {
    if (polygon.rings.size() > 1) throw_unsupported("a face of a mesh can have no holes");
    if (polygon.origin && !old.contains(polygon.origin)) throw_unsupported(inner_shell_would_change);
    (polygon.origin ? pieces[polygon.origin] : fillings).push_back(&polygon);
  }
}

std::string_view line_end_in(std::string_view text) {
  const size_t at = text.find_first_of("\r\n");
  if (at == std::string_view::npos) return "\n";
  return text.substr(at, text.substr(at, 2) == "\r\n" ? 2 : 1);
}

Extent line_around(std::string_view text, Extent statement) {
  Extent line = statement;
  while (line.begin > 0 && (text[line.begin - 1] == ' ' || text[line.begin - 1] == '\t')) --line.begin;
  Words rest(text, statement.end);
  rest.rest();
  line.end = std::min<Offset>(text.size(), rest.offset() + (text.substr(rest.offset(), 2) == "\r\n" ? 2 : 1));
  return line;
}

std::string_view comment_after(std::string_view text, Extent statement) {
  const std::string_view rest = Words(text, statement.end).rest();
  return rest.empty() ? rest : std::string_view(text.data() + statement.end, rest.data() + rest.size());
}

std::vector<std::string_view> words_at(std::string_view text, Offset at) {
  std::vector<std::string_view> all;
  for (Words words(text, at); !words.at_line_end();) all.push_back(words.word());
  return all;
}

std::string blend_of(std::span<const WeightedRow> rows, bool keeps_whole) {
  if (rows.empty()) return {};
  const std::vector<std::string_view>& heaviest = std::ranges::max_element(rows, {}, &WeightedRow::weight)->words;
  std::string text;
  for (size_t column = 0; column < heaviest.size(); ++column) {
    double sum = 0;
    bool is_whole = keeps_whole;
    bool differs = false;
    for (const WeightedRow& row : rows) {
      const std::string_view word = row.words.size() == heaviest.size() ? row.words[column] : std::string_view();
      const auto number = parse_decimal(word);
      sum += number ? row.weight * to_double(*number) : std::nan("");
      is_whole &= parse_integer(word).has_value();
      differs |= word != heaviest[column];
    }
    const double steps = is_whole ? 1 : 1e7;
    const auto blended = differs ? to_decimal(std::round(sum * steps) / steps) : std::nullopt;
    text.append(" ").append(blended ? spelled(*blended) : std::string(heaviest[column]));
  }
  return text;
}

std::vector<std::pair<PointIndex, double>> models_for(const RepairedCorner& corner,
                                                      std::span<const RepairedCorner> ring, const Feature& feature) {
  std::vector<std::pair<PointIndex, double>> models;
  for (size_t i = 0; i < corner.blend.corners.size(); ++i) {
    if (corner.blend.corners[i]) models.emplace_back(feature.corners[corner.blend.corners[i]], corner.blend.weights[i]);
  }
  if (!models.empty()) return models;
  const auto old =
      std::ranges::find_if(ring, [](const RepairedCorner& other) { return static_cast<bool>(other.point); });
  return {{old == ring.end() ? PointIndex(0) : old->point, 1}};
}

}  // namespace v3d
