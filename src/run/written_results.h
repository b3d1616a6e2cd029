#pragma once

#include "report/results.h"

namespace v3d {

/// What a run on the repaired files would give, as far as a contract asks: the proof has read them under the same
/// parameters. An input of which nothing was written counts as a file that could not be read. None if a stored report
/// is of a release that kept no such verdicts.
std::optional<Results> results_as_written(const Results& results);

}  // namespace v3d
