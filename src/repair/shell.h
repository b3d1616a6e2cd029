#pragma once

#include "repair/outcome.h"
#include "repair/strategy.h"

namespace v3d::repair {

/// Repairs one surface, or one shell that is meant to face outward. It may turn out to be several bodies, to have
/// cavities, or to be nothing at all. The shell's history becomes the start of the outcome's.
///
/// Each strategy starts anew, and the audit holds its outcome against `input`. Of those that pass, the one that changes
/// least is taken. Once one has passed, only its rivals are still tried.
Outcome repair_shell(const RepairContext& context, std::span<const Face> input, WorkingShell shell,
                     const ShellConstraints& constraints,
                     std::span<const RepairStrategy> strategies = repair_strategies());

}  // namespace v3d::repair
