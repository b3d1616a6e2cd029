#include "system/paths.h"

#include <filesystem>
#include <type_traits>

#include "system/encoding.h"

namespace v3d {
namespace {

/// Where paths are wide, the library takes only this type of text for UTF-8, and throws if it is not.
std::filesystem::path parsed_path(std::string_view path) {
  const std::string text = std::is_same_v<std::filesystem::path::value_type, char> ? std::string(path) : to_utf8(path);
  return std::u8string(text.begin(), text.end());
}

std::string text_of_path(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

}  // namespace

std::string file_name_of(std::string_view path) {
  return std::string(path.substr(path.find_last_of(path_separators) + 1));
}

std::string folder_of(std::string_view path) { return text_of_path(parsed_path(path).parent_path()); }

std::string without_extension(std::string_view path) {
  const std::string name = file_name_of(path);
  const size_t dot = name.rfind('.');
  const bool has_none = dot == 0 || dot == std::string::npos || name == "..";
  return std::string(has_none ? path : path.substr(0, path.size() - name.size() + dot));
}

std::string joined_path(std::string_view folder, std::string_view path) {
  if (folder.empty() || parsed_path(path).has_root_path()) return std::string(path);
  std::string whole(folder);
  const size_t last = folder.find_last_of(path_separators);
  if (last != folder.size() - 1) whole += last == std::string_view::npos ? '/' : folder[last];
  return whole.append(path);
}

std::string normal_path(std::string_view path) {
  // MinGW's library would take one of the two separators from the path of a share.
  return path.starts_with(R"(\\)") ? std::string(path) : text_of_path(parsed_path(path).lexically_normal());
}

std::string relative_path(std::string_view path, std::string_view folder) {
  const std::u8string way = parsed_path(path).lexically_proximate(parsed_path(folder)).generic_u8string();
  return {way.begin(), way.end()};
}

bool is_within(std::string_view path, std::string_view folder) {
  const std::filesystem::path way = parsed_path(normal_path(path)).lexically_relative(parsed_path(normal_path(folder)));
  return !way.empty() && *way.begin() != "..";
}

std::vector<std::string> steps_of(std::string_view path) {
  std::vector<std::string> steps;
  for (const std::filesystem::path& step : parsed_path(path).lexically_normal().relative_path()) {
    if (!step.empty()) steps.push_back(text_of_path(step));
  }
  return steps;
}

}  // namespace v3d
