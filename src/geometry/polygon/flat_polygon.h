#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/exact/predicates.h"
#include "model/feature.h"

namespace v3d {

/// A polygon projected to its plane. Its corners are numbered through all rings, the outer one first.
struct FlatPolygon {
  std::vector<Point2> corners;
  std::vector<Range> rings;

  [[nodiscard]] std::span<const Point2> ring(size_t index) const {
    return std::span(corners).subspan(rings[index].first, rings[index].count);
  }
};

/// 1 if a simple ring runs counter-clockwise, else -1: the turn at its first corner in lexicographic order.
inline int direction_of(std::span<const Point2> ring) {
  const auto at = static_cast<size_t>(std::ranges::min_element(ring) - ring.begin());
  return orientation(ring[(at + ring.size() - 1) % ring.size()], ring[at], ring[(at + 1) % ring.size()]);
}

struct Triangle {
  std::array<Index, 3> corners{};
  uint8_t boundary = 0;  ///< bit i is set if the side from corner i to the next lies on a ring
  Index polygon = 0;

  [[nodiscard]] bool on_boundary(int side) const { return (boundary >> side & 1U) != 0; }

  void reverse() {
    std::swap(corners[1], corners[2]);
    boundary = (boundary & 2U) | (boundary >> 2U) | (boundary & 1U) << 2U;
  }
};

/// A piece of a ring between two vertices, with its polygon on the left.
struct Edge {
  Index from = 0;
  Index to = 0;
  Index next = 0;  ///< the edge that leaves `to` on the other side of the same corner of the polygon
  Index polygon = 0;
};

/// The triangles of a valid polygon, turning as its outer ring does, and their outline. A corner that lies on
/// an edge splits it, and where rings touch, the outline passes from one to the other.
struct Triangulation {
  std::vector<Triangle> triangles;
  std::vector<Edge> outline;
};

}  // namespace v3d
