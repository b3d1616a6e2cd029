#include "report/tally_names.h"

namespace v3d {

void write_tally_names(JsonWriter& json, const Tally& tally) {
  TallyNames names;
  for (const auto& entry : tally) {
    if (!stored_name_of(entry.first).empty()) names[words_of(entry.first)] = entry.first;
  }
  json.object([&] {
    for (const auto& entry : names) {
      json.key(entry.first).array([&] {
        json.value(stored_name_of(entry.second));
        for (const std::string& detail : entry.second.details) json.value(detail);
      });
    }
  });
}

Tally with_names(const Tally& stored, const TallyNames& names) {
  Tally tally;
  for (const auto& [sentence, count] : stored) {
    const auto named = names.find(words_of(sentence));
    tally[named == names.end() ? sentence : named->second] += count;
  }
  return tally;
}

}  // namespace v3d
