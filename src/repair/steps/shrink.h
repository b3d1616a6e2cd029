#pragma once

#include "repair/working_shell.h"

namespace v3d::repair {

/// Moves each vertex of a closed draft so that the faces at it draw back by about `depth`, or come forward if that is
/// negative.
void shrink(const RepairContext& context, WorkingShell& working, double depth, Step step);

}  // namespace v3d::repair
