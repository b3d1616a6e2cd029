#pragma once

#include <span>
#include <vector>

#include "geometry/polygon/flat_polygon.h"
#include "model/deadline.h"

namespace v3d {

/// A piece of a ring between two corners.
struct OutlineEdge {
  CornerIndex from;
  CornerIndex to;
  Index next = 0;  ///< the edge that leaves `to` on the other side of the same wedge of the polygon's interior
};

/// The boundary of a polygon's interior, found without triangles. Holes run against the outer ring, a corner that
/// lies on another ring's edge splits it, and where rings touch, the outline passes from one to the other. Of corners
/// that coincide in the projection, the one that is lexicographically first in `in_space` stands for all.
///
/// Requires a valid polygon, apart from the direction of its holes.
std::vector<OutlineEdge> outline_of(const FlatPolygon& polygon, std::span<const Point> in_space,
                                    const Deadline& deadline = {});

/// The same, if no two rings touch.
std::vector<OutlineEdge> outline_of_rings_apart(const FlatPolygon& polygon);

}  // namespace v3d
