#pragma once

#include "check/context.h"
#include "geometry/shell/self_intersection.h"
#include "prepare/shell.h"

namespace v3d {

/// The first `most` pairs of triangles of different faces that meet elsewhere than in their shared vertices and ring
/// edges, by the quickest path that the settings allow. `is_closed_manifold` may be said only of a connected and
/// consistently oriented one.
TrianglePairs collisions(const Context& context, const Mesh& mesh, bool is_closed_manifold, size_t most);

/// Whether a shortcut proves from the rings of a shell that its mesh has none. `is_oriented_manifold` may be said only
/// if all its polygons are sound.
bool is_sure_not_to_collide(const Context& context, const PreparedShell& shell, bool is_oriented_manifold);

}  // namespace v3d
