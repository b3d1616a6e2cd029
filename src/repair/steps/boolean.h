#pragma once

#include "repair/working_shell.h"

namespace v3d::repair {

/// Replaces the faces of a shell by the boundary of the space that they wind around, less that within `tool`, rounded
/// to the lattice. Pieces keep their origin. Rounding may leave faults behind. Returns whether anything has
/// changed. Requires valid polygons, and that the shell and the tool are each closed.
bool carve(const RepairContext& context, WorkingShell& shell, std::span<const Face> tool, Step step,
           bool keeps_inverted = false);

}  // namespace v3d::repair
