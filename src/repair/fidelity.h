#pragma once

#include "repair/outcome.h"

namespace v3d::repair {

/// Why a draft whose holes were just filled may not be closed at all, if there is a reason.
std::optional<Setback> objection_to_filling(const Workshop& workshop, const Draft& draft, const Brief& brief);

/// Those that were dropped for being hidden, and are neither within a body nor near one.
std::vector<Hidden> lost_surfaces(const Workshop& workshop, const Outcome& outcome);

/// Why valid bodies may not stand for the faces from which they were made, if there is a reason. Whatever the steps
/// did, this is what keeps a repair bounded.
std::optional<Setback> objection_to(const Workshop& workshop, const Outcome& outcome, std::span<const Face> before,
                                    const Brief& brief);

}  // namespace v3d::repair
