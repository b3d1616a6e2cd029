#include <fmt/format.h>

#include <cstring>
#include <vector>

#include "system/disk.h"
#include "system/output.h"
#include "system/paths.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

/// The system removes a doomed file when its handle closes, however the process ends.
bool set_doomed(const File& file, bool is_doomed) {
  FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(is_doomed)};
  return SetFileInformationByHandle(handle_of(file), FileDispositionInfo, &disposition, sizeof disposition) != 0;
}

bool rename_over(const File& file, const std::wstring& target) {
  std::vector<FILE_RENAME_INFO> room(2 + target.size() * sizeof(wchar_t) / sizeof(FILE_RENAME_INFO));
  FILE_RENAME_INFO& order = room[0];
  order.FileNameLength = target.size() * sizeof(wchar_t);
  std::memcpy(reinterpret_cast<char*>(room.data()) + offsetof(FILE_RENAME_INFO, FileName), target.data(),
              order.FileNameLength);
  const auto attempt = [&](int kind, DWORD flags) {
    std::memcpy(&order, &flags, sizeof flags);
    return SetFileInformationByHandle(handle_of(file), static_cast<FILE_INFO_BY_HANDLE_CLASS>(kind), &order,
                                      room.size() * sizeof order) != 0;
  };
  // FileRenameInfoEx, which MinGW's headers may lack, also replaces a file that someone is reading, if the disk can.
  constexpr int extended = 22;
  constexpr DWORD replace = 1;
  constexpr DWORD as_in_posix = 2;
  return attempt(extended, replace | as_in_posix) || attempt(FileRenameInfo, replace);
}

std::wstring target_of(const std::string& path) {
  std::wstring target = native_path(path);
  if (const DWORD attributes = GetFileAttributesW(target.c_str());
      attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0) {
    if (std::wstring linked = final_path(open_shared(path, 0, OPEN_EXISTING)); !linked.empty())
      target = std::move(linked);
  }
  return target;
}

}  // namespace

// A doomed file has a name, and would stand in the user's folder for as long as it is read.
File nameless_file_for(const std::string& /*path*/) { return {}; }

// A virus scanner or an indexer holds a file for a moment. A spreadsheet holds it for good.
void put_in_place(const File& nameless, const std::string& path) {
  constexpr int attempts = 20;
  const std::wstring target = target_of(path);
  const std::lock_guard whole_or_gone(interruption());
  if (!set_doomed(nameless, false)) throw_last_error("cannot write {}", path);
  for (int attempt = 1; !rename_over(nameless, target); ++attempt) {
    DWORD error = GetLastError();
    if ((error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION) && attempt < attempts) {
      Sleep(50);
      continue;
    }
    // The rename does not tell a file in use from a forbidden one.
    if (!open_shared(path, DELETE, OPEN_EXISTING) && GetLastError() == ERROR_SHARING_VIOLATION)
      error = ERROR_SHARING_VIOLATION;
    set_doomed(nameless, true);
    throw_windows_error(error, fmt::format("cannot write {}", path));
  }
}

void write_file(const std::string& path, const std::function<void(Output&)>& write) {
  if (path == "-") return write_to(File::of(Stream::output), write);
  if (is_folder(path)) throw_windows_error(error_is_a_folder, fmt::format("cannot write {}", path));
  if (is_device(path)) return write_to(File::create(path), write);
  const std::wstring target = target_of(path);
  std::unique_lock until_doomed(interruption());
  const std::wstring interim = native_path(interim_path(folder_of(plain_path(target))));
  const File file = owning(CreateFileW(interim.c_str(), GENERIC_WRITE | DELETE, FILE_SHARE_READ | FILE_SHARE_DELETE,
                                       nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr),
                           path);
  if (!file || !set_doomed(file, true)) throw_last_error("cannot write {}", path);
  until_doomed.unlock();
  write_to(file, write);
  put_in_place(file, path);
}

}  // namespace v3d
