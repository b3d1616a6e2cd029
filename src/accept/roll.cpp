#include "accept/roll.h"

#include "report/json_parts.h"

namespace v3d {

Index Roll::NameTable::number_of(const std::string& name) {
  const auto [entry, is_new] = numbers_.try_emplace(name, static_cast<Index>(all.size()));
  if (is_new) all.push_back(name);
  return entry->second;
}

Roll::Roll(const Results& results) {
  for (const FileVerdict& file : results.files) {
    files.number_of(file.name);
    has_unread_files |= std::ranges::any_of(file.errors, leaves_input_unread, &Error::code);
  }
  const auto take = [&](const Verdict& verdict) {
    Standing standing = verdict.left_out == LeftOut::lacks_lod ? Standing::lacks_lod
                        : verdict.left_out == LeftOut::by_name ? Standing::left_out
                                                               : Standing::valid;
    for_each_error(verdict, [&](const Error& error) {
      standing = std::max(standing, error.code == Code::unknown_error ? Standing::undecided : Standing::invalid);
    });
    const FileVerdict& file = results.files[verdict.file];
    add(verdict.id, verdict.type, file.name, standing,
        verdict.id_is_position  ? Naming::by_position
        : file.has_doubtful_ids ? Naming::in_doubt
                                : Naming::by_id);
  };
  results.spool.for_each(take);
  results.left_out.for_each(take);
  seal();
  parameters = deciding_parameters(results.settings);
}

void Roll::seal() {
  ids_.seal();
  std::vector<int64_t> positions(files.all.size());
  for (ComparedFeature& entry : entries) {
    const int64_t position = positions[entry.file]++;
    const std::string_view id = id_of(entry);
    // The original has these for a feature without an id.
    if (entry.naming != Naming::in_doubt || id == "none" || id.starts_with("MISSING_ID")) continue;
    const int64_t number = parse_integer(id).value_or(-1);
    if (id != std::to_string(number) || number < position || static_cast<uint64_t>(number - position) > unlisted)
      entry.naming = Naming::by_id;
  }
}

void Roll::add(std::string_view id, const std::string& type, const std::string& file, Standing standing,
               Naming naming) {
  entries.push_back(
      {ids_.size(), static_cast<uint32_t>(id.size()), types.number_of(type), files.number_of(file), standing, naming});
  ids_.append(id);
}

}  // namespace v3d
