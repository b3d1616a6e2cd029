#pragma once

#include <span>

#include "check/context.h"
#include "geometry/solid/indexed_solid.h"

namespace v3d {

/// Faults of a CompositeSolid whose solids are valid: the first kind found of 502, 501 and 503.
Errors check_composite(const Context& context, std::span<const IndexedSolid> solids);

}  // namespace v3d
