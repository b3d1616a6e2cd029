#include <map>

#include "read/mesh/mesh_formats.h"
#include "read/words.h"
#include "rewrite/meshes/mesh_text.h"

namespace v3d {

/// The number of a vertex. A new one is -1 less its position among those of the patch.
using OffCorner = int64_t;

/// The numbers of its new vertices depend on the patches before it, which there are with --split.
struct OffPatch {
  std::vector<MeshReplacement<OffCorner>> replacements{};
  std::vector<std::string> new_vertices{};
  int64_t more_faces = 0;
};

void fields(auto& io, OffPatch& patch) { io(patch.replacements, patch.new_vertices, patch.more_faces); }

namespace {

class OffPatcher {
 public:
  OffPatcher(std::string_view text, const Feature& feature)
      : text_(text), feature_(feature), known_(provenance_of(feature)) {}

  OffPatch patch(const MendedFaces& faces) && {
    patch_.more_faces = std::ssize(faces.fillings);
    for (const PolygonIndex polygon : faces.old) {
      patch_.more_faces += std::ssize(faces.pieces[polygon]) - 1;
      if (faces.keeps(polygon)) continue;
      const Extent old = statement_of(polygon);
      MeshReplacement<OffCorner> lines{line_around(text_, old)};
      for (const RepairedPolygon* piece : faces.pieces[polygon]) lines.lines.push_back(face(*piece, polygon));
      if (!lines.lines.empty()) lines.lines[0].rest += comment_after(text_, old);
      patch_.replacements.push_back(std::move(lines));
    }

    // Readers expect a colour on all faces or none, so a filling has that of the last.
    const PolygonIndex last = faces.old[faces.old.count - 1];
    const Offset end = line_around(text_, statement_of(last)).end;
    MeshReplacement<OffCorner> added{{end, end}};
    if (faces.keeps(last) && !faces.fillings.empty() && text_[end - 1] != '\n' && text_[end - 1] != '\r')
      added.lines.emplace_back();
    for (const RepairedPolygon* filling : faces.fillings) added.lines.push_back(face(*filling, last));
    patch_.replacements.push_back(std::move(added));
    return std::move(patch_);
  }

 private:
  [[nodiscard]] Extent statement_of(PolygonIndex polygon) const {
    const PolygonSource& face = known_.polygons[polygon];
    return {face.text.begin, face.materials.empty() ? face.text.end : face.materials[0].text.end};
  }

  MeshLine<OffCorner> face(const RepairedPolygon& polygon, PolygonIndex model) {
    const Extent old = statement_of(model);
    if (polygon.is_kept) return {std::string(slice(text_, old))};
    const std::vector<RepairedCorner>& ring = polygon.rings.at(0);
    MeshLine<OffCorner> line{
        std::to_string(ring.size()), {}, std::string(slice(text_, {known_.polygons[model].text.end, old.end}))};
    for (const RepairedCorner& corner : ring) line.corners.push_back(vertex_of(corner, ring));
    return line;
  }

  OffCorner vertex_of(const RepairedCorner& corner, std::span<const RepairedCorner> ring) {
    if (const auto old = corner.point ? known_.points[corner.point].vertex : std::nullopt)
      return static_cast<int64_t>(*old);
    const auto [entry, is_new] = new_vertices_.try_emplace(spelled(corner.numbers), -1 - std::ssize(new_vertices_));
    if (!is_new) return entry->second;
    std::vector<WeightedRow> rows;
    for (const auto& [point, weight] : models_for(corner, ring, feature_)) {
      const PointSource& model = known_.points[known_.points[point].vertex ? point : PointIndex(0)];
      rows.push_back({words_at(text_, model.text.end), weight});
    }
    // Whole numbers are colours from 0 to 255, unless the keyword announces normals or texture coordinates too.
    const std::string_view keyword = first_word();
    const bool has_only_colours = keyword.substr(0, keyword.find("OFF")).find_first_of("SN") == std::string_view::npos;
    patch_.new_vertices.push_back(entry->first + blend_of(rows, has_only_colours));
    return entry->second;
  }

  [[nodiscard]] std::string_view first_word() const {
    Words words(text_);
    words.next_line();
    return words.word();
  }

  std::string_view text_;
  const Feature& feature_;
  const Provenance& known_;
  std::map<std::string, int64_t> new_vertices_;
  OffPatch patch_;
};

void splice_off(std::string_view text, const Patches& patches, Splices& splices) {
  if (patches.count == 0) return;
  const std::string_view line_end = line_end_in(text);
  Words words = off_counts(text);
  std::array<Extent, 2> places;
  std::array<int64_t, 2> old_counts{};
  for (size_t i = 0; i < places.size(); ++i) {
    const std::string_view word = words.word();
    places[i] = {words.offset() - word.size(), words.offset()};
    old_counts[i] = parse_integer(word).value_or(0);
  }
  for (int64_t i = 0; i < old_counts[0]; ++i) words.next_line();
  const Offset after_vertices = line_around(text, words.words_left()).end;

  std::array<int64_t, 2> counts = old_counts;
  patches.for_each<OffPatch>([&](const OffPatch& patch) {
    for (const std::string& vertex : patch.new_vertices)
      splices.add({after_vertices, after_vertices}, vertex + std::string(line_end));
    for (const MeshReplacement<OffCorner>& lines : patch.replacements) {
      std::string written;
      for (const MeshLine<OffCorner>& line : lines.lines) {
        written += line.start;
        for (const OffCorner corner : line.corners)
          written.append(" ").append(std::to_string(corner < 0 ? counts[0] - 1 - corner : corner));
        written.append(line.rest).append(line_end);
      }
      splices.add(lines.old, written);
    }
    counts[0] += std::ssize(patch.new_vertices);
    counts[1] += patch.more_faces;
  });
  for (size_t i = 0; i < places.size(); ++i) {
    if (counts[i] != old_counts[i]) splices.add(places[i], std::to_string(counts[i]));
  }
}

Capacity capacity_of_off(const Settings& settings) {
  Capacity capacity = capacity_of_mesh(settings);
  // The file is one object.
  capacity.loose_surfaces = false;
  return capacity;
}

class OffEditor final : public Editor {
 public:
  OffEditor(const Source& source, const Settings& settings) : Editor(capacity_of_off(settings)), source_(source) {}

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    return packed(OffPatcher(source_.text(), feature).patch({feature, geometry}));
  }

  void write(Output& output, const Patches& patches) const override {
    Splices splices;
    splice_off(source_.text(), patches, splices);
    splices.write_document(output, source_);
  }

 private:
  const Source& source_;
};

}  // namespace

std::unique_ptr<Editor> off_editor(const Format& /*format*/, const Source& source, const Settings& settings) {
  return std::make_unique<OffEditor>(source, settings);
}

}  // namespace v3d
