#pragma once

#include <span>

#include "geometry/polygon/flat_polygon.h"

/// Shortcuts for the polygons that cities are made of: one ring of few corners.
namespace v3d {

/// Above this, the quadratic methods here lose to GEOS and CGAL.
constexpr size_t small_ring_size = 160;

/// Whether a ring of at most `small_ring_size` corners is simple, by exact tests on all pairs of its edges.
bool is_simple_small_ring(std::span<const Point2> ring);

/// The same triangles as cgal_triangulate gives for a simple ring of at most `small_ring_size` corners.
void triangulate_small_ring(std::span<const Point2> ring, Triangulation& result);

}  // namespace v3d
