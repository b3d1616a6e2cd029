#pragma once

#include <map>
#include <string>

#include "report/json_writer.h"
#include "report/remarks.h"

/// Reports count what was not validated by its sentences, which any release may reword. A contract decides on such
/// counts, so each file of a report folder also says which topic stands behind each sentence:
///
///     "names": {"input for the check ids, which found nothing that it applies to": ["check_is_idle", "ids"]}
namespace v3d {

/// The remark behind each sentence.
using TallyNames = std::map<std::string, Remark>;

/// As an object that has, for each sentence, the stored name of its topic and then its details.
void write_tally_names(JsonWriter& json, const Tally& tally);

/// A stored tally, which quotes its sentences, with the remarks behind those that are known.
Tally with_names(const Tally& stored, const TallyNames& names);

}  // namespace v3d
