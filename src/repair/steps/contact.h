#pragma once

#include "repair/working_shell.h"

/// The steps on two bodies that overlap a little, or just miss each other. They take valid outer shells that are
/// snapped, return whether they did anything, and need not leave them valid.
namespace v3d::repair {

struct Nearness {
  double reach = 0;    ///< what is further apart, or deeper within the other, is left
  double weld = 0;     ///< corners this near become one
  bool joins = false;  ///< they must come to share an area, and not only keep out of each other
};

using Nudge = bool (*)(const RepairContext&, WorkingShell&, WorkingShell&, const Nearness&);

bool share_walls(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness);
bool move_clear(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness);

}  // namespace v3d::repair
