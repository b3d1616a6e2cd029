#include "model/feature.h"

#include <algorithm>

namespace v3d {
namespace {

constexpr std::array<std::string_view, 5> type_names{"MultiSurface", "CompositeSurface", "Solid", "MultiSolid",
                                                     "CompositeSolid"};
constexpr std::array<std::string_view, 7> semantic_names{
    "", "RoofSurface", "WallSurface", "GroundSurface", "OuterFloorSurface", "OuterCeilingSurface", "surface"};

Vec3 row(const Instance& instance, size_t index) {
  return {instance.matrix[4 * index], instance.matrix[4 * index + 1], instance.matrix[4 * index + 2]};
}

}  // namespace

std::string_view name_of(PrimitiveType type) { return type_names[static_cast<size_t>(type)]; }
std::string_view name_of(Semantic semantic) { return semantic_names[static_cast<size_t>(semantic)]; }

std::optional<PrimitiveType> primitive_type_named(std::string_view name) {
  const auto* found = std::ranges::find(type_names, name);
  if (found == type_names.end()) return std::nullopt;
  return static_cast<PrimitiveType>(found - type_names.begin());
}

Semantic semantic_named(std::string_view name) {
  const auto* found = std::ranges::find(semantic_names, name);
  return found == semantic_names.end() ? Semantic::other : static_cast<Semantic>(found - semantic_names.begin());
}

Vec3 placed(const Feature& feature, const Instance& instance, const Vec3& on_template) {
  const Vec3 local = instance.prototype->frame.to_file(on_template);
  Vec3 moved{};
  for (size_t axis = 0; axis < 3; ++axis) moved[axis] = dot(row(instance, axis), local) + instance.matrix[4 * axis + 3];
  moved = swapped_if(instance.prototype->frame.swapped, moved);
  return to_vec(feature.points[instance.anchor]) + moved * to_double({1, feature.frame.places});
}

double handedness(const Instance& instance) { return dot(row(instance, 0), cross(row(instance, 1), row(instance, 2))); }

Box grid_box(const Feature& feature) {
  Box box;
  for (const Point& point : feature.points) box.add(point);
  for (const Primitive& primitive : feature.primitives) {
    if (!primitive.instance) continue;
    for (const Point& point : primitive.instance->prototype->points) {
      box.add(placed(feature, *primitive.instance, to_vec(point)));
    }
  }
  return box;
}

Place place_of(const Feature& feature, size_t primitive) {
  const Primitive& item = feature.primitives[primitive];
  return {.object = feature.objects[item.object].id,
          .primitive = static_cast<int>(primitive),
          .geometry = {item.position, item.id}};
}

}  // namespace v3d
