#pragma once

#include <vector>

#include "check/context.h"
#include "geometry/solid/indexed_solid.h"
#include "model/verdict.h"

namespace v3d {

struct CheckedPrimitive {
  PrimitiveVerdict verdict;          ///< places start at the solid, and are on the grid
  std::vector<IndexedSolid> solids;  ///< its solids, if they were asked for and all are sound
};

/// Runs the levels on one primitive, taken as being of `type`. Each level runs only if those below found nothing
/// in the whole primitive.
CheckedPrimitive check_primitive(const Context& context, const Feature& feature, const Primitive& primitive,
                                 PrimitiveType type, bool wants_solids);

}  // namespace v3d
