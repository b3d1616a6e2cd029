#pragma once

#include <span>
#include <vector>

#include "geometry/polygon/flat_polygon.h"
#include "model/deadline.h"

namespace v3d {

/// The constrained Delaunay triangulation. Where corners coincide in the projection, the one that is
/// lexicographically first in `in_space` stands for all. Requires a valid polygon, apart from the direction of its
/// holes.
std::vector<FlatTriangle> cgal_triangulate(const FlatPolygon& polygon, std::span<const Point> in_space,
                                           const Deadline& deadline = {});

}  // namespace v3d
