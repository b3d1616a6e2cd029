#pragma once

#include <span>

#include "geometry/polygon/flat_polygon.h"

/// Shortcuts for the polygons that cities are made of: one ring of few corners.
namespace v3d {

/// Above this, the quadratic methods here lose to GEOS and CGAL.
constexpr size_t small_ring_size = 160;

/// Whether the ring is simple, by exact tests on all pairs of its edges. Requires from three to `small_ring_size`
/// corners.
bool is_simple_small_ring(std::span<const Point2> ring);

/// The same triangles as cgal_triangulate gives. Requires such a ring that is simple, and room for exactly two
/// triangles fewer than it has corners.
void triangulate_small_ring(std::span<const Point2> ring, std::span<FlatTriangle> triangles);

}  // namespace v3d
