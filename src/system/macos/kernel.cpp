#include "system/posix/kernel.h"

#include <crt_externs.h>
#include <fcntl.h>
#include <mach-o/dyld.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>

#include "system/disk.h"
#include "system/encoding.h"
#include "system/paths.h"
#include "system/posix/errors.h"
#include "system/process.h"

namespace v3d {

std::string own_executable() {
  uint32_t size = 0;
  _NSGetExecutablePath(nullptr, &size);
  std::vector<char> path(size);
  _NSGetExecutablePath(path.data(), &size);
  // Homebrew runs a program through a link, beside which the others need not be.
  return place_of(path.data());
}

std::string File::path_for_children() const { return "/dev/fd/" + std::to_string(handle_); }

/// Its disks also take the forms of a letter outside ASCII for one, which only they can tell.
std::string folded_name(std::string name) { return name = in_lower_case(name); }

const char* browser_opener() { return "/usr/bin/open"; }

bool make_channel(std::array<int, 2>& ends) {
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) return false;
  const int yes = 1;
  for (const int end : ends) {
    fcntl(end, F_SETFD, FD_CLOEXEC);
    setsockopt(end, SOL_SOCKET, SO_NOSIGPIPE, &yes, sizeof yes);
  }
  // Its send() waits for room despite MSG_DONTWAIT. The child's end must go on blocking.
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  return true;
}

int flags_of_quiet_send() { return 0; }

void limit_inheritance(posix_spawn_file_actions_t& actions, posix_spawnattr_t& attributes, const File* shared) {
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_CLOEXEC_DEFAULT);
  if (shared != nullptr) posix_spawn_file_actions_addinherit_np(&actions, descriptor_of(*shared));
}

/// A library cannot link to `environ` itself.
char** own_environment() { return *_NSGetEnviron(); }

timespec time_of_change(const struct stat& status) { return status.st_mtimespec; }

/// Opening /dev/fd/N copies that descriptor, with the place that it has got to.
void start_at_the_beginning(const File& file) {
  if (file.name().starts_with("/dev/fd/")) lseek(descriptor_of(file), 0, SEEK_SET);
}

}  // namespace v3d
