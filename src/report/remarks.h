#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "model/remark.h"

namespace v3d {

std::string words_of(const Remark& remark);

/// Joined by commas.
std::string words_of(const Remarks& remarks);

std::string note_on_capped_errors();

/// What starts each line on standard error.
constexpr std::string_view diagnostic_prefix = "val3dity: ";
std::string diagnostic_line(std::string_view words);

/// Empty unless it has a topic that a tally counts.
std::string_view stored_name_of(const Remark& remark);

/// None if no topic has that name and takes just these details.
std::optional<Remark> remark_stored_as(std::string_view name, std::vector<std::string> details);

/// A tally as reports give it, in the order of its words.
using WordedTally = std::map<std::string, uint64_t>;
WordedTally worded(const Tally& tally);

/// The cases in which a check that was asked for could not be applied.
uint64_t count_unapplied_checks(const Tally& tally);

}  // namespace v3d
