#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Mends one surface, or one shell that is meant to face outward. It may turn out to be several bodies, to have
/// cavities, or to be nothing at all. The draft's notes and hidden places become the outcome's first.
Outcome repair_shell(const RepairContext& context, const WorkingShell& working, const ShellConstraints& constraints);

}  // namespace v3d::repair
