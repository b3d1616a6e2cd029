#pragma once

#include "repair/outcome.h"
#include "repair/strategy.h"

namespace v3d::repair {

/// Applies the first step that finds something to do, checks again, and so on, until the shell is valid bodies or no
/// step is left. Whether those are still the same building is for the audit to say. The outcome has no loose surfaces
/// yet, and has its history also after a failure.
Outcome attempt(const RepairContext& context, WorkingShell shell, const ShellConstraints& constraints,
                const RepairStrategy& strategy);

}  // namespace v3d::repair
