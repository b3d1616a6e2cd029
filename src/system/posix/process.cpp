#include "system/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <thread>

#include "say/system.h"
#include "system/posix/errors.h"

namespace v3d {
namespace {

constexpr int moment_ms = 20;

/// The words as exec and spawn take them.
std::vector<char*> argument_vector(const std::vector<std::string>& words) {
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(),
                         [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  return arguments;
}

struct LastWords {
  std::string_view message;
  int status = 0;

  [[noreturn]] void say() const {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    _exit(status);
  }
};

}  // namespace

std::string own_executable() { return std::filesystem::read_symlink("/proc/self/exe"); }

std::string program_beside(const std::string& name) {
  return std::filesystem::path(own_executable()).replace_filename(name);
}

void become(const std::vector<std::string>& command) {
  execv(command[0].c_str(), argument_vector(command).data());
  throw_system_error(say::cannot_start(command[0]));
}

void limit_memory(uint64_t bytes) {
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_DATA, &limit);
}

void survive_failed_writes() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

std::optional<uint64_t> memory_limit() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_DATA, RLIMIT_AS}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  return least == RLIM_INFINITY ? std::nullopt : std::optional<uint64_t>(least);
}

// A signal handler can be given nothing but through static storage.
void end_on_lost_mapping(const char* message, int status) {
  static LastWords last_words;
  last_words = {message, status};
  std::signal(SIGBUS, [](int /*signal*/) { last_words.say(); });
}

void end_on_abort_for_memory(const char* message, int status) {
  static LastWords last_words;
  last_words = {message, status};
  // If the handler returns, the abort goes on.
  std::signal(SIGABRT, [](int /*signal*/) {
    if (errno == ENOMEM) last_words.say();
  });
}

Child::Child(const std::vector<std::string>& command, bool with_errors) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) throw_system_error(say::cannot_make_socket);
  channel_ = File(ends[0], command[0]);
  const File theirs(ends[1], command[0]);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  if (with_errors) {
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  } else {
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  }
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 34
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#endif
  pid_t id = 0;
  const int failure = posix_spawn(&id, command[0].c_str(), &actions, nullptr, argument_vector(command).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw SystemError({failure, std::generic_category()}, say::cannot_start(command[0]));
  process_ = id;
}

Child::~Child() {
  if (process_ == 0) return;
  kill(static_cast<pid_t>(process_), SIGKILL);
  wait();
}

bool Child::send(std::string_view& bytes) const {
  pollfd wanted{descriptor_of(channel_), POLLOUT, 0};
  if (poll(&wanted, 1, moment_ms) <= 0) return true;
  const ssize_t sent = ::send(descriptor_of(channel_), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
  if (sent > 0) bytes.remove_prefix(sent);
  return sent >= 0 || errno == EINTR || errno == EAGAIN;
}

bool Child::receive(std::string& output) const {
  pollfd wanted{descriptor_of(channel_), POLLIN, 0};
  if (poll(&wanted, 1, moment_ms) <= 0) return true;
  std::array<char, 4096> buffer{};
  const ssize_t count = read(descriptor_of(channel_), buffer.data(), buffer.size());
  if (count > 0) output.append(buffer.data(), count);
  return count > 0 || (count < 0 && errno == EINTR);
}

int Child::wait() {
  int status = 0;
  while (waitpid(static_cast<pid_t>(process_), &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

void end_with_parent() {
  std::thread([] {
    pollfd hang_up{STDIN_FILENO, 0, 0};
    while (poll(&hang_up, 1, -1) < 0) {
    }
    _exit(1);
  }).detach();
}

}  // namespace v3d
