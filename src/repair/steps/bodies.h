#pragma once

#include <functional>

#include "repair/working_shell.h"

/// The steps on closed bodies that the repair of cavities and overlaps takes.
namespace v3d::repair {

/// Replaces the faces of a shell by the boundary of the space that they wind around, less that within `tool`, rounded
/// to the lattice. Pieces keep their origin. Rounding may leave faults behind. Returns whether anything has
/// changed. Requires valid polygons, and that the shell and the tool are each closed.
bool carve(const RepairContext& context, WorkingShell& shell, std::span<const Face> tool, Step step,
           bool keeps_inverted = false);

/// Moves the vertices of a closed shell so that each face comes forward by about its offset, or draws back if that is
/// negative.
void offset_faces(const RepairContext& context, WorkingShell& shell, const std::function<double(FaceIndex)>& offset_of,
                  Step step);

struct Nearness {
  double reach = 0;    ///< what is further apart, or deeper within the other, is left
  double weld = 0;     ///< corners this near become one
  bool joins = false;  ///< they must come to share an area, and not only keep out of each other
};

/// A step on two bodies that overlap a little, or just miss each other. It takes valid outer shells that are snapped,
/// returns whether it did anything, and need not leave them valid.
using Nudge = bool (*)(const RepairContext&, WorkingShell&, WorkingShell&, const Nearness&);

bool share_walls(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness);
bool move_clear(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness);

}  // namespace v3d::repair
