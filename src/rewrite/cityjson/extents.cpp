#include "rewrite/cityjson/extents.h"

#include "rewrite/json_text.h"

namespace v3d {
namespace {

Vec3 place_of(const Coordinates& numbers, const Provenance& known) {
  Vec3 place{};
  for (size_t axis = 0; axis < 3; ++axis) {
    const Decimal number = known.scale ? numbers[axis] * (*known.scale)[axis] : numbers[axis];
    place[axis] = to_double(number) + to_double(known.translate[axis]);
  }
  return place;
}

/// Without the noise that a sum of doubles has in its last digits.
std::string tidy_text(double value) {
  constexpr int digits = 14;
  return rounded(value, digits);
}

}  // namespace

Box reach_of(const Feature& feature, const RepairedPrimitive& repaired) {
  const Provenance& known = provenance_of(feature);
  Box old;
  for (const Solid& solid : feature.primitives[repaired.primitive].solids) {
    for (const Shell& shell : solid.shells) {
      for (const PolygonIndex polygon : shell.polygons) {
        for (const PointIndex point : feature.corners[feature.corners_of(feature.polygons[polygon].rings)])
          old.add(place_of(known.points[point].numbers, known));
      }
    }
  }
  Box now;
  const auto add = [&](const RepairedSolid& solid) {
    for (const RepairedShell& shell : solid.shells) {
      for (const RepairedPolygon& polygon : shell.polygons) {
        for (const std::vector<RepairedCorner>& ring : polygon.rings) {
          for (const RepairedCorner& corner : ring) now.add(place_of(corner.numbers, known));
        }
      }
    }
  };
  for (const RepairedSolid& solid : repaired.solids) add(solid);
  for (const RepairedSolid& solid : repaired.new_parts) add(solid);
  Box beyond;
  for (size_t axis = 0; axis < 3; ++axis) {
    if (now.low[axis] < old.low[axis]) beyond.low[axis] = now.low[axis];
    if (now.high[axis] > old.high[axis]) beyond.high[axis] = now.high[axis];
  }
  return beyond;
}

std::optional<std::string> widened(std::string_view text, std::optional<Extent> extent, const Box& reach) {
  if (!extent || reach == Box()) return std::nullopt;
  const std::array wanted{reach.low[0], reach.low[1], reach.low[2], reach.high[0], reach.high[1], reach.high[2]};
  std::vector<std::string> sides;
  bool has_grown = false;
  for (const Extent number : elements_of(text, extent)) {
    const auto limit = parse_decimal(slice(text, number));
    if (!limit || sides.size() == wanted.size()) return std::nullopt;
    const double side = wanted[sides.size()];
    const bool grows = sides.size() < 3 ? side < to_double(*limit) : side > to_double(*limit);
    sides.push_back(grows ? tidy_text(side) : std::string(slice(text, number)));
    has_grown |= grows;
  }
  if (!has_grown || sides.size() != wanted.size()) return std::nullopt;
  return ListLayout::of(text, extent).joined(sides);
}

}  // namespace v3d
