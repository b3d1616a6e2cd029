#pragma once

#include <span>

#include "check/shell.h"
#include "geometry/solid/triangulated_solid.h"

namespace v3d {

/// Faults of a solid whose shells are valid: the first kind found of 405, 402, 403, 401 and 404. If the solid is
/// sound and `body` is given, that receives it.
Findings check_solid(const Context& context, std::span<const Mesh> shells, TriangulatedSolid* body);

}  // namespace v3d
