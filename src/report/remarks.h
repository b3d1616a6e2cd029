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
std::string note_on_undecoded_ids();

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

/// The remark behind each sentence. Reports count what was not validated by its sentences, which any release may
/// reword. A contract decides on such counts, so each file of a report folder also says which topic stands behind each:
///
///     "names": {"input for the check ids, which found nothing that it applies to": ["check_is_idle", "ids"]}
using TallyNames = std::map<std::string, Remark>;

/// A stored tally, which quotes its sentences, with the remarks behind those that are known.
Tally with_names(const Tally& stored, const TallyNames& names);

/// The cases in which a check that was asked for could not be applied.
uint64_t count_unapplied_checks(const Tally& tally);

}  // namespace v3d
