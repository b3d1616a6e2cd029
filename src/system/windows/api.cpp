#include "system/windows/api.h"

#include <algorithm>
#include <array>
#include <random>

#include "system/paths.h"

namespace v3d {
namespace {

constexpr std::wstring_view long_prefix = LR"(\\?\)";
constexpr std::wstring_view share_prefix = LR"(\\?\UNC\)";

/// Errors that have no twin in POSIX, in the system's own words.
class WindowsErrors : public std::error_category {
 public:
  [[nodiscard]] const char* name() const noexcept override { return "Windows"; }

  [[nodiscard]] std::string message(int error) const override {
    std::array<wchar_t, 512> buffer{};
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK, nullptr,
                   error, 0, buffer.data(), buffer.size(), nullptr);
    std::string text = narrow(buffer.data());
    text.erase(text.find_last_not_of(". \r\n") + 1);
    return text.empty() ? std::to_string(error) : text;
  }

  /// Unless the machine has run out of something, it concerns one file: another program holds it, or its drive is gone.
  [[nodiscard]] std::error_condition default_error_condition(int error) const noexcept override {
    constexpr std::array shortages{ERROR_NOT_ENOUGH_MEMORY, ERROR_OUTOFMEMORY, ERROR_COMMITMENT_LIMIT,
                                   ERROR_NO_SYSTEM_RESOURCES, ERROR_TOO_MANY_OPEN_FILES};
    return std::ranges::count(shortages, error) > 0 ? std::errc::not_enough_memory : std::errc::io_error;
  }
};

/// So that reports have the same words on every system.
std::error_code code_of(DWORD error) {
  using enum std::errc;
  constexpr auto twins = std::to_array<std::pair<DWORD, std::errc>>({{ERROR_FILE_NOT_FOUND, no_such_file_or_directory},
                                                                     {ERROR_PATH_NOT_FOUND, no_such_file_or_directory},
                                                                     {ERROR_INVALID_NAME, no_such_file_or_directory},
                                                                     {ERROR_BAD_PATHNAME, no_such_file_or_directory},
                                                                     {ERROR_INVALID_DRIVE, no_such_file_or_directory},
                                                                     {ERROR_DELETE_PENDING, no_such_file_or_directory},
                                                                     {ERROR_ACCESS_DENIED, permission_denied},
                                                                     {ERROR_DIRECTORY, not_a_directory},
                                                                     {error_is_a_folder, is_a_directory},
                                                                     {ERROR_FILENAME_EXCED_RANGE, filename_too_long},
                                                                     {ERROR_INVALID_HANDLE, bad_file_descriptor},
                                                                     {ERROR_DISK_FULL, no_space_on_device},
                                                                     {ERROR_HANDLE_DISK_FULL, no_space_on_device},
                                                                     {ERROR_BROKEN_PIPE, broken_pipe},
                                                                     {ERROR_NO_DATA, broken_pipe}});
  for (const auto& [ours, twin] : twins) {
    if (ours == error) return std::make_error_code(twin);
  }
  static const WindowsErrors category;
  return {static_cast<int>(error), category};
}

}  // namespace

std::wstring wide(std::string_view text) {
  std::wstring result(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  return result.erase(size == 0 ? 0 : MultiByteToWideChar(CP_UTF8, 0, text.data(), size, result.data(), size));
}

std::string narrow(std::wstring_view text) {
  std::string result(3 * text.size(), '\0');
  const auto size = static_cast<int>(text.size());
  return result.erase(
      size == 0 ? 0 : WideCharToMultiByte(CP_UTF8, 0, text.data(), size, result.data(), 3 * size, nullptr, nullptr));
}

std::wstring native_path(const std::string& path) {
  std::wstring given = wide(path);
  if (given.starts_with(long_prefix)) return given;
  std::wstring full =
      text_from([&](wchar_t* buffer, DWORD size) { return GetFullPathNameW(given.c_str(), size, buffer, nullptr); });
  if (full.empty() || full.starts_with(LR"(\\.\)") || full.starts_with(long_prefix)) return full;
  return full.starts_with(LR"(\\)") ? full.replace(0, 2, share_prefix) : full.insert(0, long_prefix);
}

std::string plain_path(std::wstring_view native) {
  if (native.starts_with(share_prefix)) return R"(\\)" + narrow(native.substr(share_prefix.size()));
  const bool has_drive = native.starts_with(long_prefix) && native.substr(long_prefix.size()).find(L':') == 1;
  return narrow(native.substr(has_drive ? long_prefix.size() : 0));
}

std::wstring final_path(const File& file) {
  return text_from(
      [&](wchar_t* buffer, DWORD size) { return GetFinalPathNameByHandleW(handle_of(file), buffer, size, 0); });
}

void throw_windows_error(DWORD error, const std::string& action) { throw std::system_error(code_of(error), action); }

File owning(HANDLE handle, std::string_view name) {
  const DWORD error = GetLastError();
  File file(reinterpret_cast<File::Handle>(handle == nullptr ? INVALID_HANDLE_VALUE : handle), std::string(name));
  SetLastError(error);
  return file;
}

File open_shared(const std::string& path, DWORD access, DWORD disposition, DWORD flags) {
  constexpr DWORD with_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  return owning(CreateFileW(native_path(path).c_str(), access, with_all, nullptr, disposition, flags, nullptr), path);
}

std::string interim_path(const std::string& folder) {
  std::random_device random;
  return joined_path(folder, ".val3dity-" + std::to_string(uint64_t{random()} << 32U | random()) + ".part");
}

std::mutex& interruption() {
  static std::mutex mutex;
  return mutex;
}

}  // namespace v3d
