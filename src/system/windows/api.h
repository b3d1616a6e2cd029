#pragma once

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <winsock2.h>
// It must come second.
#include <windows.h>

#include <fmt/format.h>

#include <mutex>
#include <string>

#include "system/failure.h"
#include "system/file.h"

/// What the files for Windows share.
namespace v3d {

/// ERROR_DIRECTORY_NOT_SUPPORTED, which MinGW's headers may lack.
constexpr DWORD error_is_a_folder = 336;

std::wstring wide(std::string_view text);
std::string narrow(std::wstring_view text);

/// As the system takes it at any length: absolute, and behind \\?\. That of a device, such as NUL, is behind \\.\.
std::wstring native_path(const std::string& path);

/// The other way, as people write it.
std::string plain_path(std::wstring_view native);

/// That of an open file, with its links resolved; empty if the system has none.
std::wstring final_path(const File& file);

/// From a call that fills a buffer and returns the length, or more than fits if the buffer is too small.
std::wstring text_from(const auto& fill) {
  std::wstring text(MAX_PATH, L'\0');
  for (;; text.resize(2 * text.size())) {
    const DWORD length = fill(text.data(), static_cast<DWORD>(text.size()));
    if (length < text.size()) return text.erase(length);
  }
}

/// Throws an error of the system, with what was being done.
[[noreturn]] void throw_windows_error(DWORD error, const std::string& action);

/// Throws its last error, which making the words of the action could change.
template <class... Details>
[[noreturn]] void throw_last_error(fmt::format_string<const Details&...> action, const Details&... details) {
  const DWORD error = GetLastError();
  throw_windows_error(error, fmt::format(action, details...));
}

// NOLINTNEXTLINE(performance-no-int-to-ptr)
inline HANDLE handle_of(const File& file) { return reinterpret_cast<HANDLE>(file.handle()); }

/// Closes the handle when it goes. It is none if the call that gave the handle has failed, whose error is kept.
File owning(HANDLE handle, std::string_view name = {});

/// Others may read, write, rename and remove it meanwhile, as on other systems. None if it fails.
File open_shared(const std::string& path, DWORD access, DWORD disposition, DWORD flags = FILE_ATTRIBUTE_NORMAL);

/// A path in `folder` that nothing has, and that listings pass over.
std::string interim_path(const std::string& folder);

/// Shows UTF-8 on a console, and obeys the ANSI codes that we write, which older consoles do not know. Returns false
/// if the handle is no console's.
bool write_to_console(HANDLE handle, std::string_view text);

/// Ctrl-C ends the process only while nobody holds this.
std::mutex& interruption();

}  // namespace v3d
