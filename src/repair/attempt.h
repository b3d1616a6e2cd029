#pragma once

#include "repair/outcome.h"
#include "repair/steps/steps.h"

namespace v3d::repair {

/// Applies the first step that finds something to do, checks again, and so on, until the draft is valid bodies or no
/// step is left. Whether those are still the same building is for the caller to judge.
Outcome attempt(const RepairContext& context, WorkingShell working, const ShellConstraints& constraints,
                const RepairStrategy& strategy);

}  // namespace v3d::repair
