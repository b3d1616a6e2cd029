#pragma once

#include "check/context.h"
#include "geometry/shell/self_intersection.h"

namespace v3d {

/// The triangles of different faces that meet elsewhere than in their shared vertices and ring edges, by the
/// quickest path that the settings allow. `is_closed_manifold` may be said only of a connected and consistently
/// oriented one.
TrianglePairs collisions(const Context& context, const Mesh& mesh, bool is_closed_manifold);

}  // namespace v3d
