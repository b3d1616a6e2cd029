#pragma once

#include <array>
#include <span>

#include "geometry/exact/predicates.h"

namespace v3d {

/// A view of a polygon projected to its plane. Its corners are numbered through all rings, the outer one first. An
/// inner ring without corners is one that was dropped.
struct FlatPolygon {
  std::span<const Point2> corners;
  std::span<const Range<CornerIndex>> rings;

  const Point2& operator[](CornerIndex corner) const { return corners[corner.number()]; }
  [[nodiscard]] std::span<const Point2> ring(size_t index) const {
    return corners.subspan(rings[index].first.number(), rings[index].count);
  }
};

/// 1 if the ring runs counter-clockwise, else -1: the turn at its first corner in lexicographic order. Requires a
/// simple ring.
inline int direction_of(std::span<const Point2> ring) {
  REQUIRE(ring.size() >= 3);
  const auto at = static_cast<size_t>(std::ranges::min_element(ring) - ring.begin());
  return orientation(ring[(at + ring.size() - 1) % ring.size()], ring[at], ring[(at + 1) % ring.size()]);
}

/// A triangle of a polygon, which turns as the polygon's outer ring does.
template <class Corner>
struct TriangleOf {
  std::array<Corner, 3> corners{};
  uint8_t boundary = 0;  ///< bit i is set if the side from corner i to the next lies on a ring
  FaceIndex face{};

  [[nodiscard]] bool on_boundary(int side) const { return (boundary >> side & 1U) != 0; }

  void reverse() {
    std::swap(corners[1], corners[2]);
    boundary = (boundary & 2U) | (boundary >> 2U) | (boundary & 1U) << 2U;
  }
};

using FlatTriangle = TriangleOf<CornerIndex>;

}  // namespace v3d
