#include "run/off_folder.h"

#include "run/listing/copy_paths.h"
#include "system/output.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// As a part of one name, of which the end is kept if that would be too long.
std::string joined_steps(std::span<const std::string> steps) {
  constexpr size_t longest = 70;
  std::string name;
  for (const std::string& step : steps) name.append(name.empty() ? "" : "_").append(step);
  size_t start = name.size() - std::min(name.size(), longest);
  const auto continues_a_character = [&] { return (static_cast<unsigned char>(name[start]) & 0xC0U) == 0x80; };
  while (start < name.size() && (continues_a_character() || name[start] == '.' || name[start] == '-')) ++start;
  return start < name.size() ? name.substr(start) : "_";
}

}  // namespace

OffFolder::OffFolder(std::string path, const Listing& listing, bool is_shared)
    : path_(std::move(path)), is_shared_(is_shared) {
  if (!listing.many) return;
  const size_t common = common_steps(listing);
  std::set<std::string> taken;
  for (const Input& input : listing.inputs) {
    const std::vector<std::string> steps = steps_of_copy(input);
    std::string prefix = joined_steps(std::span(steps).subspan(std::min(common, steps.size())));
    if (!taken.insert(folded_name(prefix)).second) prefix += "~" + std::to_string(prefixes_.size());
    prefixes_.emplace(input.name, prefix + ".");
  }
}

void OffFolder::start(const FileVerdict& input) {
  prefix_ = prefixes_.empty() ? "" : prefixes_.at(input.name);
  has_city_ids_ = input.format->holds.global_ids;
}

void OffFolder::write(const Verdict& feature, const std::vector<OffFile>& files) {
  // A process cannot know which ids the others meet.
  const bool is_id_enough = has_city_ids_ && !feature.id_is_position && !is_shared_;
  for (const OffFile& file : files) {
    std::string name = name_for_disk((is_id_enough ? "" : prefix_) + as_file_name(feature.id) + file.suffix);
    if (taken_.contains(folded_name(name)))
      name.insert(name.size() - file.suffix.size(), "~" + std::to_string(taken_.size()));
    taken_.insert(folded_name(name));
    write_file(joined_path(path_, name + ".off"), [&](Output& output) { output << file.text; });
  }
}

}  // namespace v3d
