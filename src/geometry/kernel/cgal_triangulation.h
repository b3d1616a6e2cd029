#pragma once

#include <span>

#include "geometry/polygon/flat_polygon.h"

namespace v3d {

/// The constrained Delaunay triangulation of a valid polygon. Where corners coincide in the projection, the one
/// that is lexicographically first in `in_space` stands for all.
void cgal_triangulate(const FlatPolygon& polygon, std::span<const Point> in_space, Triangulation& result);

}  // namespace v3d
