#include "system/file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "system/disk.h"
#include "system/paths.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

constexpr size_t most_at_once = size_t{16} << 20;

struct FileIdentity {
  DWORD volume;  ///< 0 if the system does not tell
  std::array<uint64_t, 2> number;
};

std::optional<FileIdentity> identity_of(const File& file) {
  if (!file) return std::nullopt;
  // ReFS needs the long number, and FAT has only the short one.
  if (FILE_ID_INFO id{}; GetFileInformationByHandleEx(handle_of(file), FileIdInfo, &id, sizeof id) != 0)
    return FileIdentity{static_cast<DWORD>(id.VolumeSerialNumber), std::bit_cast<std::array<uint64_t, 2>>(id.FileId)};
  BY_HANDLE_FILE_INFORMATION about{};
  if (GetFileInformationByHandle(handle_of(file), &about) == 0) return std::nullopt;
  return FileIdentity{about.dwVolumeSerialNumber, {uint64_t{about.nFileIndexHigh} << 32U | about.nFileIndexLow, 0}};
}

File temporary_in(const std::string& folder) {
  return open_shared(interim_path(folder), GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                     FILE_ATTRIBUTE_TEMPORARY | FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE);
}

bool write_whole(HANDLE handle, std::string_view bytes) {
  if (write_to_console(handle, bytes)) return true;
  for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
    if (WriteFile(handle, bytes.data(), std::min(bytes.size(), most_at_once), &count, nullptr) == 0) return false;
  }
  return true;
}

}  // namespace

File::~File() {
  if (handle_ != none && !is_standard_) CloseHandle(handle_of(*this));
}

File File::of(Stream stream) {
  constexpr std::array names{"standard input", "standard output", "standard error"};
  constexpr std::array numbers{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  const auto at = static_cast<size_t>(stream);
  File file(reinterpret_cast<Handle>(GetStdHandle(numbers[at])), names[at]);
  file.is_standard_ = true;
  return file;
}

File File::open(const std::string& path) {
  if (path == "-") {
    File input = of(Stream::input);
    input.name_ = path;
    return input;
  }
  File file = open_shared(path, GENERIC_READ, OPEN_EXISTING);
  if (file) return file;
  const DWORD error = GetLastError();
  throw_windows_error(is_folder(path) ? error_is_a_folder : error, fmt::format("cannot open {}", path));
}

File File::create(const std::string& path) {
  File file = open_shared(path, GENERIC_WRITE, is_device(path) ? OPEN_EXISTING : CREATE_ALWAYS);
  if (!file) throw_last_error("cannot write {}", path);
  return file;
}

/// It has a name, which the system removes with the last handle, however the process ends.
File File::nameless(const std::string& folder, std::string name) {
  File file = temporary_in(folder);
  if (!file) throw_last_error("cannot create {}", name);
  file.name_ = std::move(name);
  return file;
}

std::optional<File> File::lock(const std::string& folder) {
  const std::string path = joined_path(folder, ".lock");
  File file = owning(CreateFileW(native_path(path).c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                                 FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE, nullptr));
  if (file) return file;
  if (GetLastError() != ERROR_SHARING_VIOLATION) throw_last_error("cannot write {}", folder);
  return std::nullopt;
}

size_t File::read_some(char* buffer, size_t size) const {
  for (DWORD count = 0; ReadFile(handle_of(*this), buffer, std::min(size, most_at_once), &count, nullptr) != 0;) {
    // A pipe that is still open has only passed on a write of no bytes.
    if (count > 0 || size == 0 || PeekNamedPipe(handle_of(*this), nullptr, 0, nullptr, nullptr, nullptr) == 0)
      return count;
  }
  const DWORD error = GetLastError();
  if (error == ERROR_BROKEN_PIPE || error == ERROR_HANDLE_EOF) return 0;
  throw_windows_error(error, fmt::format("cannot read {}", name_));
}

void File::write_all(std::string_view bytes) const {
  if (!write_whole(handle_of(*this), bytes)) throw_last_error("cannot write {}", name_);
}

std::optional<uint64_t> File::mappable_size() const {
  HANDLE handle = handle_of(*this);
  LARGE_INTEGER at{};
  LARGE_INTEGER size{};
  if (GetFileType(handle) != FILE_TYPE_DISK || SetFilePointerEx(handle, {}, &at, FILE_CURRENT) == 0 ||
      at.QuadPart != 0 || GetFileSizeEx(handle, &size) == 0)
    return std::nullopt;
  return size.QuadPart;
}

std::string File::path_for_children() const { return plain_path(final_path(*this)); }

void print_error(std::string_view text) noexcept {
  HANDLE handle = GetStdHandle(STD_ERROR_HANDLE);
  try {
    write_whole(handle, text);
  } catch (const std::bad_alloc&) {
    DWORD count = 0;
    WriteFile(handle, text.data(), text.size(), &count, nullptr);
  }
}

/// Only trying tells, since the rights of a share come on top of the folder's.
void require_writable(const std::string& folder, const std::string& file) {
  if (!temporary_in(folder)) throw_last_error("cannot write {}", file);
}

bool is_same_file(const std::string& path, const std::string& other) {
  const auto opened = [](const std::string& name) {
    return is_device(name) ? File() : open_shared(name, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
  };
  const File one = opened(path);
  const File two = other == "-" ? File::of(Stream::input) : opened(other);
  const auto first = identity_of(one);
  const auto second = identity_of(two);
  if (!first || !second || first->number != second->number) return false;
  // Some network drives number no file.
  if (first->number == std::array<uint64_t, 2>{}) return final_path(one) == final_path(two);
  return first->volume == second->volume || first->volume == 0 || second->volume == 0;
}

}  // namespace v3d
