#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Undoes what the steps needed only on their way, as far as the bodies stay valid. The pieces of a polygon that are
/// all still there become one again, and a polygon that is as it was but for snapping gets its own points back. Of two
/// polygons that lay back to back, the one that looks outward is named. A sliver that no longer fits its label becomes
/// a filling.
void restore_polygons(const RepairContext& context, const ShellConstraints& constraints, Outcome& outcome);

}  // namespace v3d::repair
