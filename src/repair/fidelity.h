#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Why a draft whose holes were just filled may not be closed at all, if there is a reason.
std::optional<RepairFailure> objection_to_filling(const RepairContext& context, const WorkingShell& working,
                                                  const ShellConstraints& constraints);

/// Those that were dropped for being hidden, and are neither within a body nor near one.
std::vector<Hidden> lost_surfaces(const RepairContext& context, const Outcome& outcome);

/// Why valid bodies may not stand for the faces from which they were made, if there is a reason. Whatever the steps
/// did, this is what keeps a repair bounded.
std::optional<RepairFailure> objection_to(const RepairContext& context, const Outcome& outcome,
                                          std::span<const Face> before, const ShellConstraints& constraints);

}  // namespace v3d::repair
