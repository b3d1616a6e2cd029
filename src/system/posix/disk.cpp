#include "system/disk.h"

#include <fmt/format.h>

#include <filesystem>

#include "system/failure.h"
#include "system/paths.h"

namespace v3d {

namespace fs = std::filesystem;

PathKind kind_of_path(const std::string& path) {
  std::error_code failure;
  const fs::file_status status = fs::status(path, failure);
  if (!fs::status_known(status)) return PathKind::unknown;
  if (!fs::exists(status)) return PathKind::absent;
  return fs::is_regular_file(status) ? PathKind::file : fs::is_directory(status) ? PathKind::folder : PathKind::device;
}

bool is_hidden(const std::string& path) { return file_name_of(path).starts_with('.'); }

std::string name_for_disk(std::string name) { return name; }

std::vector<std::string> paths_matching(const std::string& word) { return {word}; }

std::optional<uint64_t> size_of_file(const std::string& path) {
  std::error_code failure;
  const uint64_t size = fs::file_size(path, failure);
  return failure ? std::nullopt : std::optional(size);
}

std::string absolute_path(const std::string& path) {
  std::error_code failure;
  const fs::path absolute = fs::absolute(path, failure);
  return failure ? path : absolute.string();
}

std::string place_of(const std::string& path) {
  const fs::path absolute = absolute_path(path);
  // Standard output and standard error may well lead to the same terminal.
  if (is_device(absolute)) return absolute.lexically_normal();
  std::error_code failure;
  const fs::path canonical = fs::weakly_canonical(absolute, failure);
  const fs::path place = failure ? absolute.lexically_normal() : canonical;
  return place.has_filename() ? place : place.parent_path();
}

std::vector<std::string> names_in(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end; entry.increment(failure))
    names.push_back(entry->path().filename());
  if (failure) throw std::system_error(failure, fmt::format("cannot list {}", folder));
  return names;
}

bool make_folders(const std::string& path) {
  std::error_code failure;
  const bool is_new = fs::create_directories(path, failure);
  if (failure) throw std::system_error(failure, fmt::format("cannot create {}", path));
  return is_new;
}

void keep_private(const std::string& folder) {
  std::error_code failure;
  fs::permissions(folder, fs::perms::owner_all, failure);
  if (failure) throw std::system_error(failure, fmt::format("cannot write {}", folder));
}

void remove_path(const std::string& path) {
  std::error_code failure;
  fs::remove(path, failure);
  if (failure) throw std::system_error(failure, fmt::format("cannot remove {}", path));
}

void remove_tree(const std::string& path) {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

void rename_path(const std::string& from, const std::string& to) {
  std::error_code failure;
  fs::rename(from, to, failure);
  if (failure) throw std::system_error(failure, fmt::format("cannot write {}", to));
}

std::string scratch_folder() {
  std::error_code failure;
  const fs::path folder = fs::temp_directory_path(failure);
  if (failure) throw std::system_error(failure, "cannot use the folder TMPDIR for a temporary file");
  return folder;
}

}  // namespace v3d
