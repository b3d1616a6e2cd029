#include "run/listing/copy_paths.h"

#include <algorithm>

#include "system/paths.h"

namespace v3d {

std::vector<std::string> steps_of_copy(const Input& file, bool is_unpacked) {
  std::string name = is_unpacked ? without_packing(file.name) : file.name;
  // Some programs on Windows write these into an archive.
  if (!file.entries.empty()) std::ranges::replace(name, '\\', '/');
  std::vector<std::string> steps = steps_of(name);
  for (std::string& step : steps) step = step == ".." ? "__" : name_for_disk(step);
  return steps;
}

size_t common_steps(const Listing& listing) {
  std::optional<std::vector<std::string>> common;
  for (const auto* files : {&listing.inputs, &listing.other_files}) {
    for (const Input& file : *files) {
      std::vector<std::string> folders = steps_of_copy(file);
      if (!folders.empty()) folders.pop_back();
      if (common) folders.erase(std::ranges::mismatch(folders, *common).in1, folders.end());
      common = std::move(folders);
    }
  }
  return common ? common->size() : 0;
}

std::string path_within(const std::string& folder, const Input& input) {
  return path_within(folder, steps_of_copy(input));
}

std::string path_within(const std::string& folder, std::span<const std::string> steps) {
  std::string path = folder;
  for (const std::string& step : steps) path = joined_path(path, step);
  return path;
}

}  // namespace v3d
