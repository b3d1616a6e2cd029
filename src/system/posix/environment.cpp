#include "system/environment.h"

#include <sys/ioctl.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstdlib>
#include <mutex>

#include "system/paths.h"
#include "system/posix/errors.h"

namespace v3d {

bool is_terminal(Stream stream) { return isatty(descriptor_of(File::of(stream))) == 1; }

bool shows_colour(Stream stream) {
  const char* terminal = std::getenv("TERM");
  return is_terminal(stream) && terminal != nullptr && std::string_view(terminal) != "dumb";
}

std::optional<size_t> terminal_width(Stream stream) {
  winsize size{};
  if (ioctl(descriptor_of(File::of(stream)), TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

bool has_window_of_its_own() { return false; }

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::optional<std::string> user_state_folder() {
  if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state != '\0') return state;
  if (const char* home = std::getenv("HOME")) return joined_path(home, ".local/state");
  return std::nullopt;
}

LocalTime local_time() {
  // The zone's name is the C library's, which makes it under a lock of its own that ThreadSanitizer cannot see.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return {local, local.tm_zone == nullptr ? "" : local.tm_zone};
}

void fill_at_random(std::span<unsigned char> bytes) {
  if (getentropy(bytes.data(), bytes.size()) != 0) throw_system_error("cannot get random numbers");
}

void claim_port_alone(intptr_t socket) {
  const int yes = 1;
  setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
}

void lengthen_backlog(intptr_t socket) { listen(static_cast<int>(socket), SOMAXCONN); }

}  // namespace v3d
