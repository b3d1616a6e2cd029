#pragma once

#include <spawn.h>
#include <sys/stat.h>

#include <array>

#include "system/file.h"

/// Where Linux and macOS differ. The folder of each fills this, and the rest of process.h and paths.h.
namespace v3d {

/// The program that shows an address in the user's browser.
const char* browser_opener();

/// Two connected sockets, which no child inherits and which raise no signal. Returns false if there are none.
bool make_channel(std::array<int, 2>& ends);

/// With these, send() on the first of them does not wait for room.
int flags_of_quiet_send();

/// Lets a child have only its standard streams and `shared`.
void limit_inheritance(posix_spawn_file_actions_t& actions, posix_spawnattr_t& attributes, const File* shared);

char** own_environment();

timespec time_of_change(const struct stat& status);

/// For a file that has just been opened by a path.
void start_at_the_beginning(const File& file);

}  // namespace v3d
