#pragma once

#include <string>
#include <vector>

#include "report/results.h"

namespace v3d {

/// Options that would help, and why nothing was validated if that is so.
std::vector<std::string> hints_for(const Results& results);

/// That nothing was validated, or that a check could not be applied; empty if neither is so.
std::string gap_in(const Totals& totals);

}  // namespace v3d
