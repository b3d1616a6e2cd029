#pragma once

#include "check/valid_solids.h"
#include "model/verdict.h"
#include "prepare/feature.h"

namespace v3d {

/// Places start at the solid, and are on the grid of the geometry.
struct CheckedPrimitive {
  PrimitiveVerdict verdict;
  ValidSolids solids;  ///< if they were asked for and all are valid; with --all_faults, those that can be mended
};

/// Runs the levels on one primitive, taken as being of `type`. Each level runs only if those below found nothing
/// in the whole primitive, or with --all_faults as far as it can. Requires a context with the frame of the geometry's
/// owner.
CheckedPrimitive check_primitive(const Context& context, const PreparedGeometry& geometry, PrimitiveType type,
                                 bool wants_solids);

}  // namespace v3d
