#pragma once

#include "geometry/exact/predicates.h"
#include "geometry/shell/mesh.h"

/// Exact tests on two triangles.
namespace v3d {

/// Whether the closed triangle holds the point.
bool triangle_holds(const Facet& facet, const Point& point);

/// Whether the closed triangles have a point in common.
bool triangles_meet(const Facet& a, const Facet& b);

/// Whether two triangles of different polygons in a mesh meet elsewhere than in the vertices and ring edges that
/// they share.
bool triangles_collide(const Triangle& a, const Facet& facet_a, const Triangle& b, const Facet& facet_b);

/// A point, not exact, that two triangles which meet have in common; away from shared corners if there is one.
Vec3 meeting_point(const Facet& a, const Facet& b);

}  // namespace v3d
