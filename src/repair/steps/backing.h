#pragma once

#include "repair/working_shell.h"

namespace v3d::repair {

/// Adds a closed slab behind a face, as thin as the checks can tell from none. That is how a wall that rises above
/// its roof, or a roof that overhangs its walls, can be part of a solid.
void add_backing(const RepairContext& context, WorkingShell& working, const Face& face);

}  // namespace v3d::repair
