#pragma once

#include "repair/working_primitive.h"

/// What is wrong between valid solids. After a failure the primitives are half changed, and of no use.
namespace v3d::repair {

/// 501 to 503 within one primitive.
std::optional<RepairFailure> repair_composites(const RepairContext& context, WorkingPrimitive& working);

/// 601 between the solids that one building has at one LoD.
std::optional<RepairFailure> repair_parts(const RepairContext& context, std::span<WorkingPrimitive> primitives);

}  // namespace v3d::repair
