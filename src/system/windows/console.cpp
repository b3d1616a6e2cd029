#include <algorithm>

#include "system/environment.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

bool is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode) != 0;
}

void show(HANDLE console, std::string_view text) {
  constexpr size_t most = 8192;
  const std::wstring whole = wide(text);
  for (size_t at = 0; at < whole.size();) {
    auto size = static_cast<DWORD>(std::min(most, whole.size() - at));
    if (size == most && IS_HIGH_SURROGATE(whole[at + size - 1])) --size;
    if (WriteConsoleW(console, &whole[at], size, &size, nullptr) == 0 || size == 0) return;
    at += size;
  }
}

/// `code` is what follows the escape and its bracket, such as "1;31m".
void obey(HANDLE console, std::string_view code) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(console, &screen) == 0) return;
  static const WORD plain = screen.wAttributes;
  constexpr WORD colours = FOREGROUND_RED | FOREGROUND_GREEN | FOREGROUND_BLUE;
  if (code == "K") {
    DWORD count = screen.dwSize.X - screen.dwCursorPosition.X;
    FillConsoleOutputCharacterW(console, L' ', count, screen.dwCursorPosition, &count);
  } else if (code == "0m") {
    SetConsoleTextAttribute(console, plain);
  } else {
    const WORD colour = code.ends_with("31m")   ? FOREGROUND_RED
                        : code.ends_with("32m") ? FOREGROUND_GREEN
                                                : plain & colours;
    SetConsoleTextAttribute(console, (plain & ~colours) | colour | FOREGROUND_INTENSITY);
  }
}

}  // namespace

bool write_to_console(HANDLE handle, std::string_view text) {
  if (!is_console(handle)) return false;
  constexpr std::string_view escape = "\x1B[";
  for (size_t at = 0; (at = text.find(escape)) != std::string_view::npos;) {
    show(handle, text.substr(0, at));
    text.remove_prefix(at + escape.size());
    const std::string_view code = text.substr(0, text.find_first_not_of("0123456789;") + 1);
    obey(handle, code);
    text.remove_prefix(code.size());
  }
  show(handle, text);
  return true;
}

bool is_terminal(Stream stream) { return is_console(handle_of(File::of(stream))); }

bool shows_colour(Stream stream) { return is_terminal(stream); }

std::optional<size_t> terminal_width(Stream stream) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(handle_of(File::of(stream)), &screen) == 0) return std::nullopt;
  return screen.srWindow.Right - screen.srWindow.Left + 1;
}

bool has_window_of_its_own() {
  DWORD only = 0;
  return is_terminal(Stream::input) && GetConsoleProcessList(&only, 1) == 1;
}

}  // namespace v3d
