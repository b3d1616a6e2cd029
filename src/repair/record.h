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

}  // namespace v3d::repair
