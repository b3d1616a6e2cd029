#include "system/disk.h"

#include <fmt/format.h>

#include <memory>

#include "system/environment.h"
#include "system/paths.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

bool says_absent(DWORD error) {
  return error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_INVALID_NAME ||
         error == ERROR_DIRECTORY || error == ERROR_BAD_PATHNAME || error == ERROR_INVALID_DRIVE;
}

File looked_up(const std::string& path) { return open_shared(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS); }

/// Opening a pipe would take the place of its client, so it is known by its path.
bool names_device(const std::string& path) {
  const std::wstring native = native_path(path);
  constexpr std::wstring_view prefix = LR"(\\.\)";
  return native.starts_with(prefix) && native.substr(prefix.size()).find(LR"(:\)") != 1;
}

/// Absolute, and without a last separator unless it is a root.
std::string bare_path(const std::string& path) {
  const std::string absolute = absolute_path(path);
  return file_name_of(absolute).empty() ? folder_of(absolute) : absolute;
}

}  // namespace

PathKind kind_of_path(const std::string& path) {
  if (path.empty()) return PathKind::absent;
  if (names_device(path)) return PathKind::device;
  const File file = looked_up(path);
  if (!file) return says_absent(GetLastError()) ? PathKind::absent : PathKind::unknown;
  if (GetFileType(handle_of(file)) != FILE_TYPE_DISK) return PathKind::device;
  BY_HANDLE_FILE_INFORMATION about{};
  if (GetFileInformationByHandle(handle_of(file), &about) == 0) return PathKind::unknown;
  return (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? PathKind::folder : PathKind::file;
}

bool is_hidden(const std::string& path) {
  if (file_name_of(path).starts_with('.')) return true;
  // This needs no right to the folder itself, which nobody has to System Volume Information.
  const DWORD attributes = GetFileAttributesW(native_path(path).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0) return false;
  return (attributes & (FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM)) != 0;
}

std::optional<uint64_t> size_of_file(const std::string& path) {
  LARGE_INTEGER size{};
  if (!is_plain_file(path) || GetFileSizeEx(handle_of(looked_up(path)), &size) == 0) return std::nullopt;
  return size.QuadPart;
}

std::string absolute_path(const std::string& path) { return plain_path(native_path(path)); }

std::string place_of(const std::string& path) {
  if (is_device(path)) return folded_name(absolute_path(path));
  std::string rest;
  for (std::string known = bare_path(path);; known = folder_of(known)) {
    if (const File file = looked_up(known); file && !final_path(file).empty()) {
      known = plain_path(final_path(file));
    } else if (folder_of(known) != known) {
      rest.insert(0, "\\" + file_name_of(known));
      continue;
    }
    return folded_name(known.erase(known.find_last_not_of('\\') + 1).append(rest));
  }
}

std::vector<std::string> names_in(const std::string& folder) {
  std::wstring pattern = native_path(folder);
  pattern += pattern.ends_with(L'\\') ? L"*" : LR"(\*)";
  WIN32_FIND_DATAW entry{};
  HANDLE first = FindFirstFileW(pattern.c_str(), &entry);
  // The root of an empty drive has not even ".".
  if (first == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_NOT_FOUND && is_folder(folder)) return {};
  if (first == INVALID_HANDLE_VALUE) throw_last_error("cannot list {}", folder);
  const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
  std::vector<std::string> names;
  do {
    if (std::string name = narrow(entry.cFileName); name != "." && name != "..") names.push_back(std::move(name));
  } while (FindNextFileW(search.get(), &entry) != 0);
  if (GetLastError() != ERROR_NO_MORE_FILES) throw_last_error("cannot list {}", folder);
  return names;
}

bool make_folders(const std::string& path) {
  if (is_folder(path)) return false;
  const std::string whole = bare_path(path);
  if (const std::string above = folder_of(whole); above != whole && is_absent(above)) make_folders(above);
  if (CreateDirectoryW(native_path(whole).c_str(), nullptr) != 0) return true;
  const DWORD error = GetLastError();
  // Another shard may have made it meanwhile.
  if (is_folder(path)) return false;
  throw_windows_error(error == ERROR_ALREADY_EXISTS ? ERROR_DIRECTORY : error, fmt::format("cannot create {}", path));
}

/// A folder takes the rights of the one above it, and those of the user's own shut others out.
void keep_private(const std::string& /*folder*/) {}

void remove_path(const std::string& path) {
  const std::wstring native = native_path(path);
  const DWORD attributes = GetFileAttributesW(native.c_str());
  const bool holds_files = attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  if ((holds_files ? RemoveDirectoryW : DeleteFileW)(native.c_str()) == 0 && !says_absent(GetLastError()))
    throw_last_error("cannot remove {}", path);
}

void remove_tree(const std::string& path) {
  const DWORD attributes = GetFileAttributesW(native_path(path).c_str());
  if_possible([&] {
    if ((attributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_REPARSE_POINT)) == FILE_ATTRIBUTE_DIRECTORY) {
      for (const std::string& name : names_in(path)) remove_tree(joined_path(path, name));
    }
    remove_path(path);
  });
}

void rename_path(const std::string& from, const std::string& to) {
  if (MoveFileExW(native_path(from).c_str(), native_path(to).c_str(), MOVEFILE_REPLACE_EXISTING) == 0)
    throw_last_error("cannot write {}", to);
}

std::string scratch_folder() {
  std::string folder = environment_variable("TMPDIR");
  if (folder.empty())
    folder = narrow(text_from([](wchar_t* buffer, DWORD size) { return GetTempPathW(size, buffer); }));
  if (!is_folder(folder))
    throw_windows_error(ERROR_PATH_NOT_FOUND, "cannot use the folder TMPDIR for a temporary file");
  return folder;
}

}  // namespace v3d
