#pragma once

#include "repair/working_primitive.h"

namespace v3d::repair {

/// Each with the primitive that it concerns.
using RepairFailures = std::vector<std::pair<Index, RepairFailure>>;

/// Puts what was done on the grid into the terms of the input: its numbers, corners and places. Requires all the
/// primitives of the feature, as they will be written.
RepairedGeometry transcribe(const RepairContext& context, const PreparedFeature& feature,
                            std::span<const WorkingPrimitive> primitives, const RepairFailures& failures);

}  // namespace v3d::repair
