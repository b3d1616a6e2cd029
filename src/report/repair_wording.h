#pragma once

#include <string>

#include "report/repair_totals.h"

namespace v3d {

/// What a step did, as a clause without a capital or a full stop.
std::string description_of(Step step);

/// Why something was left, in the same form.
std::string description_of(Obstacle obstacle);

/// The summary's lines. `file` is that of the first feature, if there are several.
std::string line_on(Step step, const RepairTotals::OfStep& sums);
std::string line_on(Obstacle obstacle, const RepairTotals::OfObstacle& sums, const std::string& file);
std::string line_on_amounts(const RepairTotals& totals);

/// Its name, and its volume before and after.
std::string line_on(const ObjectAudit& audit);

}  // namespace v3d
