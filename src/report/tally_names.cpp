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

// These are what releases 3.0 and 3.1 wrote, and stay as they are when a row is reworded.
const TallyNames& tally_names_of_version_1() {
  static const TallyNames names{
      {"building against the terrain, since no TIN lies under it", Topic::no_terrain_under_building},
      {"building against the terrain, since it has no ground face from LoD 1 up", Topic::no_ground_face},
      {"building against the terrain, as far as its geometry is invalid", Topic::faulty_part_on_terrain},
      {"feature for overlap with others, since it has no solid", Topic::no_solid_to_overlap},
      {"feature for overlap with others, as far as its solids are invalid", Topic::faulty_solid_to_overlap},
      {"pair of neighbours for overlap, since they have no solids of a common LoD", Topic::no_common_lod},
      {"feature for being closed, since it has no surfaces from LoD 1 up", Topic::nothing_to_close},
      {"labels of a geometry whose semantics do not fit its boundaries", Topic::labels_are_unreadable},
      {"labels of a primitive that has other faults", Topic::labels_of_faulty_primitive},
      {"boundary surface of an object without geometry", Topic::skipped_boundary_surfaces},
      {"table beside other models", Topic::table_among_models}};
  return names;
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
