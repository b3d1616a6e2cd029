#pragma once

#include "repair/working_primitive.h"

namespace v3d::repair {

/// A step, with its share of the audit's areas.
struct ToldStep {
  StepRecord record;
  double added = 0;
  double removed = 0;
};

/// The steps of a primitive as its result bears them out. One that left no trace there goes untold, as does a filling
/// that a union took away again. Each area that the audit found goes to the step that was made at its place.
std::vector<ToldStep> steps_to_tell(const RepairContext& context, const WorkingPrimitive& primitive);

/// Each with the primitive that it concerns.
using RepairFailures = std::vector<std::pair<Index, RepairFailure>>;

/// Puts what was done on the grid into the terms of the input: its numbers, corners and places. Requires all the
/// primitives of the feature, as they will be written.
RepairedGeometry transcribe(const RepairContext& context, const PreparedFeature& feature,
                            std::span<const WorkingPrimitive> primitives, const RepairFailures& failures);

}  // namespace v3d::repair
