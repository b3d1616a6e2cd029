#pragma once

#include "report/results.h"

namespace v3d {

/// Holds a whole run to the contract in its settings. What was not checked is not met. Requires its verdicts, and its
/// `changes` if the contract has max_removed.
Acceptance judge(const Results& results);

}  // namespace v3d
