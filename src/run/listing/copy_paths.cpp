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

bool is_named_as_off_file(const std::string& path) {
  const std::string stem = without_extension(path);
  const size_t dot = stem.find_last_not_of("0123456789");
  return path.ends_with(".off") && dot != std::string::npos && dot + 1 < stem.size() && stem[dot] == '.';
}

std::string as_file_name(std::string_view text) {
  constexpr size_t longest = 150;
  std::string name(text.substr(0, longest));
  std::ranges::replace_if(
      name,
      [](unsigned char c) {
        return std::isalnum(c) == 0 && std::string_view("-_.{}").find(static_cast<char>(c)) == std::string_view::npos;
      },
      '_');
  if (name.empty() || name[0] == '.' || name[0] == '-') name.insert(0, "_");
  return name;
}

}  // namespace v3d
