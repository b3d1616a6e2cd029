#include "rewrite/cityjson/extents.h"

#include "rewrite/cityjson/json_text.h"

namespace v3d {
namespace {

Reach place_of(const Coordinates& numbers, const Provenance& known) {
  Reach place;
  for (size_t axis = 0; axis < 3; ++axis) {
    const Decimal number = known.scale ? numbers[axis] * (*known.scale)[axis] : numbers[axis];
    place.sides[axis] = place.sides[axis + 3] = to_double(number) + to_double(known.translate[axis]);
  }
  return place;
}

/// Without the noise that a sum of doubles has in its last digits.
std::string tidy_text(double value) {
  constexpr int digits = 14;
  return rounded(value, digits);
}

}  // namespace

Reach reach_of(const Feature& feature, const Provenance& known, const RepairedPrimitive& repaired) {
  Reach old;
  for (const Solid& solid : feature.primitives[repaired.primitive].solids) {
    for (const Shell& shell : solid.shells) {
      for (const PolygonIndex polygon : shell.polygons) {
        for (const PointIndex point : feature.corners[feature.corners_of(feature.polygons[polygon].rings)])
          old.add(place_of(known.points[point].numbers, known));
      }
    }
  }
  Reach now;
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
  Reach beyond;
  for (size_t side = 0; side < now.sides.size(); ++side) {
    if (now.exceeds(side, old.sides[side])) beyond.sides[side] = now.sides[side];
  }
  return beyond;
}

std::optional<std::string> widened(std::string_view text, std::optional<Extent> extent, const Reach& reach) {
  if (!extent || reach.sides == Reach().sides) return std::nullopt;
  std::vector<std::string> sides;
  bool has_grown = false;
  for (const Extent number : elements_of(text, extent)) {
    const auto limit = parse_decimal(slice(text, number));
    if (!limit || sides.size() == reach.sides.size()) return std::nullopt;
    const bool grows = reach.exceeds(sides.size(), to_double(*limit));
    sides.push_back(grows ? tidy_text(reach.sides[sides.size()]) : std::string(slice(text, number)));
    has_grown |= grows;
  }
  if (!has_grown || sides.size() != reach.sides.size()) return std::nullopt;
  return ListLayout::of(text, extent).joined(sides);
}

}  // namespace v3d
