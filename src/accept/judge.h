#pragma once

#include "report/results.h"

/// Accepting a delivery: the rules of a contract, and the comparison with an earlier run. This folder reads only
/// verdicts, never geometry, so it judges a plain run, a merge of report folders and the result of a repair alike.
///
/// A rule is met only by what was checked. An unread file, an undecided feature or a check that could not be applied
/// keeps a delivery from being accepted, whatever its other figures are.
namespace v3d {

/// Holds a whole run to the contract in its settings. What was not checked is not met. Requires its verdicts, and its
/// `changes` if the contract has max_removed.
Acceptance judge(const Results& results);

}  // namespace v3d
