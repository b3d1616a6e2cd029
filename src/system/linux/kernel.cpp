#include "system/posix/kernel.h"

#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "system/paths.h"
#include "system/process.h"

namespace v3d {

std::vector<std::string> start_program(int argc, char** argv) { return {argv + 1, argv + argc}; }

std::string own_executable() { return std::filesystem::read_symlink("/proc/self/exe"); }

void limit_memory(uint64_t bytes) {
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_DATA, &limit);
}

std::optional<uint64_t> memory_limit() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_DATA, RLIMIT_AS}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  return least == RLIM_INFINITY ? std::nullopt : std::optional<uint64_t>(least);
}

std::string File::path_for_children() const {
  return "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(handle_);
}

std::string folded_name(std::string name) { return name; }

const char* browser_opener() { return "xdg-open"; }

bool make_channel(std::array<int, 2>& ends) {
  return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
}

int flags_of_quiet_send() { return MSG_NOSIGNAL | MSG_DONTWAIT; }

/// A child reaches the shared file through /proc. Our own descriptors close by themselves; this is for a host's.
void limit_inheritance([[maybe_unused]] posix_spawn_file_actions_t& actions, posix_spawnattr_t& /*attributes*/,
                       const File* /*shared*/) {
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 34
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#endif
}

char** own_environment() { return environ; }

timespec time_of_change(const struct stat& status) { return status.st_mtim; }

void start_at_the_beginning(const File& /*file*/) {}

}  // namespace v3d
