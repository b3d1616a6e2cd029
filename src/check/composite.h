#pragma once

#include "check/rules.h"
#include "check/valid_solids.h"

namespace v3d {

/// The faults of the CompositeSolid that the `members` of `all` form. Places are those of their origins.
Findings check_composite(const Context& context, const ValidSolids& all, Range<Index> members);

}  // namespace v3d
