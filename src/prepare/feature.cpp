#include "prepare/feature.h"

#include <map>

namespace v3d {

PreparedGeometry::PreparedGeometry(const Feature& owner, const Primitive& given, const Preparation& preparation)
    : owner_(owner), given_(given) {
  REQUIRE(!given.instance);
  for (int solid = 0; solid < solid_count(); ++solid) {
    for (int shell = 0; shell < std::ssize(given.solids[solid].shells); ++shell)
      shells_.emplace_back(owner, given, solid, shell, preparation);
  }
}

std::span<const PreparedShell> PreparedGeometry::shells_of(int solid) const {
  return {std::ranges::lower_bound(shells_, solid, {}, &PreparedShell::solid),
          std::ranges::upper_bound(shells_, solid, {}, &PreparedShell::solid)};
}

std::vector<Range<Index>> PreparedGeometry::composites() const {
  std::vector<Range<Index>> all = given_.composites;
  if (given_.type == PrimitiveType::composite_solid) all.insert(all.begin(), {0, static_cast<Index>(solid_count())});
  return all;
}

Place PreparedGeometry::place(int solid) const {
  return has_member_solids(given_.type) ? Place{.solid = {solid, given_.solids[solid].id}} : Place{};
}

bool PreparedPrimitive::has_labels() const {
  return !geometry_.owner().is_unlabelled && std::ranges::any_of(shells(), [](const PreparedShell& shell) {
    return std::ranges::any_of(shell.owner().polygons[shell.given().polygons],
                               [](const Polygon& polygon) { return polygon.semantic != Semantic::none; });
  });
}

Place PreparedPrimitive::place(Place within) const {
  within.object = object().id;
  within.primitive = static_cast<int>(index_);
  within.geometry = {given().position, given().id};
  return within;
}

Vec3 PreparedPrimitive::placed(const Vec3& point) const {
  const std::optional<Instance>& instance = given().instance;
  if (!instance) return point;
  const Frame& frame = geometry_.owner().frame;
  const Vec3 local = frame.to_file(point);
  Vec3 moved{};
  for (size_t axis = 0; axis < 3; ++axis)
    moved[axis] = dot(instance->row(axis), local) + instance->matrix[4 * axis + 3];
  return to_vec(feature_.points[instance->anchor]) +
         swapped_if(frame.swapped, moved) * to_double({1, feature_.frame.places});
}

std::array<Vec3, 3> PreparedPrimitive::placed_axes() const {
  // Long steps, so that rounding at their ends does not show.
  constexpr auto far = static_cast<double>(grid_limit);
  const auto image = [&](const Vec3& step) { return (placed(step) - placed(Vec3{})) * (1 / far); };
  return {image({far, 0, 0}), image({0, far, 0}), image({0, 0, far})};
}

Box PreparedPrimitive::box_of_instance() const {
  REQUIRE(given().instance);
  Box box;
  for (const Point& point : geometry_.owner().points) box.add(placed(point));
  return box;
}

// Normals go through the inverse of the transposed matrix, which is that of its cofactors over its determinant.
Vec3 PreparedPrimitive::placed_normal(const Vec3& normal) const {
  const std::optional<Instance>& instance = given().instance;
  if (!instance) return normal;
  const bool swapped = geometry_.owner().frame.swapped;
  Vec3 result{};
  for (int axis = 0; axis < 3; ++axis)
    result[axis] = dot(cross(instance->row(next(axis)), instance->row(previous(axis))), swapped_if(swapped, normal));
  return swapped_if(swapped, result) * (instance->handedness() < 0 ? -1.0 : 1.0);
}

PreparedFeature::PreparedFeature(const Feature& feature, const Settings& settings, const Deadline& deadline)
    : feature_(feature), preparation_{settings, deadline} {
  // With room for all, so that none moves.
  geometries_.reserve(feature.primitives.size());
  primitives_.reserve(feature.primitives.size());
  std::map<const Feature*, const PreparedGeometry*> templates;
  const auto geometry_of = [&](const Primitive& primitive) -> const PreparedGeometry& {
    if (!primitive.instance) return geometries_.emplace_back(feature, primitive, preparation_);
    const Feature& prototype = *primitive.instance->prototype;
    const PreparedGeometry*& known = templates[&prototype];
    if (known == nullptr) known = &geometries_.emplace_back(prototype, prototype.primitives.front(), preparation_);
    return *known;
  };
  for (const Primitive& primitive : feature.primitives)
    primitives_.emplace_back(feature, primitives_.size(), geometry_of(primitive));
}

Box PreparedFeature::box_without_templates() const {
  Box box = feature_.whereabouts;
  for (const Point& point : feature_.points) box.add(point);
  return box;
}

Box PreparedFeature::box() const {
  Box box = box_without_templates();
  for (const PreparedPrimitive& primitive : primitives_) {
    if (!primitive.given().instance) continue;
    deadline().check();
    box.add(primitive.box_of_instance());
  }
  return box;
}

}  // namespace v3d
