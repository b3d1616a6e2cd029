#pragma once

#include "accept/roll.h"

namespace v3d {

/// Matches the features of a run with those of an older one: by id, and by file too where an id repeats. Requires
/// that the run has kept its verdicts.
Changes changes_since(const Roll& old, const Results& results);

}  // namespace v3d
