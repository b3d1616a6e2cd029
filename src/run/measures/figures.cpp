#include "run/measures/figures.h"

#include <map>
#include <numeric>

#include "check/feature.h"

namespace v3d {
namespace {

/// The sums over some primitives. One that a faulty polygon makes unknown is NaN.
struct Sizes {
  double volume = 0;
  Areas areas{};
  bool has_labels = false;

  [[nodiscard]] double area(Semantic label) const { return areas[static_cast<size_t>(label)]; }
};

std::optional<double> if_known(double sum) { return std::isfinite(sum) ? std::optional(sum) : std::nullopt; }

/// Files often give one body twice, as a solid and as surfaces. Only the first kind that an object has is measured.
enum class Body : uint8_t { solids, surfaces, boundary_surfaces };

Body body_of(const Primitive& primitive) {
  return is_volume(primitive.type) ? Body::solids : primitive.leftover ? Body::boundary_surfaces : Body::surfaces;
}

class Surveyor {
 public:
  Surveyor(const Settings& settings, const PreparedFeature& feature, const Verdict& verdict, TemplateSizes& templates)
      : settings_(settings), feature_(feature), given_(feature.given()), verdict_(verdict), templates_(templates) {}

  void measure(Figures& figures) const {
    std::map<Body, Sizes> bodies;
    for (const Index primitive : figures.primitives) add(primitive, bodies[body_of(given_.primitives[primitive])]);
    if (settings_.draws_footprints) {
      std::vector<Index> measured = figures.primitives;
      std::erase_if(measured, [&](Index one) { return body_of(given_.primitives[one]) != bodies.begin()->first; });
      figures.footprint = footprint_of(feature_, measured);
    }
    const Sizes& first = bodies.begin()->second;
    figures.volume = if_known(first.volume);
    figures.area = if_known(std::accumulate(first.areas.begin(), first.areas.end(), 0.0));
    const auto labelled = std::ranges::find_if(bodies, [](const auto& entry) { return entry.second.has_labels; });
    if (labelled == bodies.end()) return;
    figures.roof_area = if_known(labelled->second.area(Semantic::roof));
    figures.wall_area = if_known(labelled->second.area(Semantic::wall));
    figures.ground_area = if_known(labelled->second.area(Semantic::ground));
  }

 private:
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

  void add(Index index, Sizes& sizes) const {
    const PreparedPrimitive& primitive = feature_.primitives()[index];
    const PrimitiveVerdict& checked = verdict_.primitives[index];
    if (!is_volume(checked_as(settings_, given_, primitive.given())) || !checked.has_valid_shape() ||
        !checked.not_reached.empty())
      sizes.volume = unknown;
    if (!primitive.geometry().given().errors.empty()) sizes.areas.fill(unknown);
    const auto measure_shells = [&] {
      return std::vector<ShellSizes>(primitive.shells().begin(), primitive.shells().end());
    };
    feature_.deadline().check();
    const std::optional<Instance>& instance = primitive.given().instance;
    if (instance) {
      add_shells(primitive, *templates_.of(*instance, measure_shells), sizes);
    } else {
      add_shells(primitive, measure_shells(), sizes);
    }
  }

  void add_shells(const PreparedPrimitive& primitive, const std::vector<ShellSizes>& shells, Sizes& sizes) const {
    // Among degrees, an instance has its offsets in true metres already.
    const bool is_true = primitive.given().instance && given_.frame.in_degrees();
    const Vec3 scale = (is_true ? Vec3{1, 1, 1} : given_.true_scale) * given_.frame.step();
    std::array<Vec3, 3> map = primitive.placed_axes();
    for (Vec3& column : map) column = {column[0] * scale[0], column[1] * scale[1], column[2] * scale[2]};
    for (size_t i = 0; i < shells.size(); ++i) {
      sizes.has_labels |= shells[i].has_labels();
      sizes.volume += (primitive.shells()[i].number() == 0 ? 1 : -1) * shells[i].volume(map);
      std::ranges::transform(sizes.areas, shells[i].areas(map), sizes.areas.begin(), std::plus());
    }
  }

  const Settings& settings_;
  const PreparedFeature& feature_;
  const Feature& given_;
  const Verdict& verdict_;
  TemplateSizes& templates_;
};

}  // namespace

std::vector<Figures> figures_of(const Settings& settings, const PreparedFeature& feature, const Verdict& verdict,
                                TemplateSizes& templates) {
  const Feature& given = feature.given();
  std::vector<Figures> all;
  std::map<std::pair<Index, std::string_view>, size_t> places;
  for (Index i = 0; i < given.primitives.size(); ++i) {
    const Primitive& primitive = given.primitives[i];
    const auto [place, is_new] = places.try_emplace({primitive.object, primitive.lod}, all.size());
    if (is_new) all.push_back({.type = given.objects[primitive.object].type, .unit = std::string(given.unit)});
    all[place->second].primitives.push_back(i);
  }
  try {
    for (Figures& figures : all) Surveyor(settings, feature, verdict, templates).measure(figures);
  } catch (const Failure& failure) {
    if (!is_out_of_time(failure.error())) throw;
  }
  return all;
}

}  // namespace v3d
