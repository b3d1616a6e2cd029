#pragma once

#include <optional>
#include <span>

#include "geometry/solid/convex_polytope.h"

namespace v3d {

/// The points p with `dot(direction, p) == level`. The sizes of the direction's components sum to 1.
struct Cut {
  Vec3 direction;
  double level;
};

/// A plane that cuts a polytope by more than `slack`, and leaves on either side far fewer of the triangles than there
/// are. Tries those of some triangles, those that stand upright on their sides, and those across the axes.
std::optional<Cut> halving_plane(const ConvexPolytope& polytope, std::span<const std::array<Vec3, 3>> triangles,
                                 double slack);

}  // namespace v3d
