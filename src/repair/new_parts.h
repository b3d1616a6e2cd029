#pragma once

#include "repair/working_primitive.h"

namespace v3d::repair {

/// Numbers the new parts of each object, so that a body which stands apart in several LoDs is one part in all of them.
/// Bodies are taken for the same by their place on the map. So the body that stays with the object is the same too,
/// even if it is not the largest in each LoD.
void number_new_parts(const RepairContext& context, std::span<WorkingPrimitive> primitives);

}  // namespace v3d::repair
