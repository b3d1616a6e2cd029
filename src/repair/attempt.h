#pragma once

#include "repair/outcome.h"
#include "repair/steps.h"

namespace v3d::repair {

/// Applies the first step that finds something to do, checks again, and so on, until the draft is valid bodies or no
/// step is left. Whether those are still the same building is for the caller to judge.
Outcome attempt(const Workshop& workshop, Draft draft, const Brief& brief, const Tactics& tactics);

}  // namespace v3d::repair
