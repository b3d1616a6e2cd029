#pragma once

#include <map>
#include <string>

#include "model/remark.h"

namespace v3d {

/// Requires that the remark has the details that its topic lists.
std::string words_of(const Remark& remark);

/// Joined by commas.
std::string words_of(const Remarks& remarks);

/// A tally as reports give it. What was counted now and what a stored report quotes come together here.
using WordedTally = std::map<std::string, uint64_t>;
void add_worded(WordedTally& sums, const Tally& tally);

/// How many of those are cases in which a check that was asked for could not be applied.
uint64_t count_unapplied_checks(const WordedTally& tally);

}  // namespace v3d
