#pragma once

#include "check/rules.h"
#include "check/valid_solids.h"

namespace v3d {

/// The faults of the CompositeSolid of a primitive's solids `members`. `known` has the primitive's solids in their
/// order; with --all_faults, it may lack some. `are_sound` says that the levels below found nothing. Places are those
/// of the origins.
Findings check_composite(const Context& context, const ValidSolids& known, Range<Index> members, bool are_sound);

}  // namespace v3d
