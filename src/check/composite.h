#pragma once

#include <span>

#include "check/context.h"
#include "geometry/solid/indexed_body.h"

namespace v3d {

/// Faults of a CompositeSolid whose solids are valid: the first kind found of 502, 501 and 503.
Errors check_composite(const Context& context, std::span<const IndexedBody> solids);

}  // namespace v3d
