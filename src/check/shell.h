#pragma once

#include "check/context.h"
#include "geometry/shell/mesh.h"
#include "geometry/shell/topology.h"

namespace v3d {

/// What a level found, and whether the next can build on it. It cannot after most faults, even ignored ones.
struct Findings {
  Errors errors;
  bool sound = true;
};

/// Faults of a shell, or with `closed` off of a CompositeSurface, whose polygons are valid. Stops at the first kind
/// found in the order 301, 303, 307, 305, 302, 306, since the later checks assume the earlier ones.
Findings check_shell(const Context& context, const Mesh& mesh, Edges edges, bool closed);

}  // namespace v3d
