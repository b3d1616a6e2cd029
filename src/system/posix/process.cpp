#include "system/process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

#include "system/disk.h"
#include "system/environment.h"
#include "system/paths.h"
#include "system/posix/errors.h"
#include "system/posix/kernel.h"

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
    print_error(message);
    _exit(status);
  }
};

}  // namespace

int end_program(int status) { return status; }

std::string program_beside(const std::string& name) { return joined_path(folder_of(own_executable()), name); }

std::string own_folder() {
  // A program is named as it was called, which tells nothing of where it is.
  Dl_info own{};
  const std::string name =
      dladdr(reinterpret_cast<void*>(&function_of_module), &own) == 0 ? "" : file_name_of(own.dli_fname);
  const bool is_library = name.find(".so") != std::string::npos || name.ends_with(".dylib");
  return folder_of(is_library ? place_of(own.dli_fname) : own_executable());
}

void* function_of_module(const std::string& path, const char* function) {
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* found = module == nullptr ? nullptr : dlsym(module, function);
  if (found != nullptr) return found;
  const char* reason = dlerror();
  throw std::runtime_error(reason == nullptr ? function : reason);
}

void become(const std::vector<std::string>& command) {
  execv(command[0].c_str(), argument_vector(command).data());
  throw_system_error(fmt::format("cannot start {}", command[0]));
}

void open_in_browser(const std::string& url) {
  const std::vector<std::string> command{browser_opener(), url};
  pid_t id = 0;
  const int failure =
      posix_spawnp(&id, command[0].c_str(), nullptr, nullptr, argument_vector(command).data(), own_environment());
  if (failure != 0)
    throw std::system_error({failure, std::generic_category()}, fmt::format("cannot start {}", command[0]));
  std::thread([id] { waitpid(id, nullptr, 0); }).detach();
}

void survive_failed_writes() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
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

struct Child::Parts {
  File channel;
  pid_t process = 0;  ///< 0 once it has ended
};

Child::Child(const std::vector<std::string>& command, bool with_errors, const File* shared)
    : parts_(std::make_unique<Parts>()) {
  std::array<int, 2> ends{};
  if (!make_channel(ends)) throw_system_error("cannot make a channel to another process");
  parts_->channel = File(ends[0], command[0]);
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
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  limit_inheritance(actions, attributes, shared);
  const int failure = posix_spawn(&parts_->process, command[0].c_str(), &actions, &attributes,
                                  argument_vector(command).data(), own_environment());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0)
    throw std::system_error({failure, std::generic_category()}, fmt::format("cannot start {}", command[0]));
}

Child::~Child() {
  if (parts_->process == 0) return;
  kill(parts_->process, SIGKILL);
  wait();
}

bool Child::send(std::string_view& bytes) const {
  pollfd wanted{descriptor_of(parts_->channel), POLLOUT, 0};
  if (poll(&wanted, 1, moment_ms) <= 0) return true;
  const ssize_t sent = ::send(descriptor_of(parts_->channel), bytes.data(), bytes.size(), flags_of_quiet_send());
  if (sent > 0) bytes.remove_prefix(sent);
  return sent >= 0 || errno == EINTR || errno == EAGAIN;
}

bool Child::receive(std::string& output) const {
  pollfd wanted{descriptor_of(parts_->channel), POLLIN, 0};
  if (poll(&wanted, 1, moment_ms) <= 0) return true;
  std::array<char, 4096> buffer{};
  const ssize_t count = read(descriptor_of(parts_->channel), buffer.data(), buffer.size());
  if (count > 0) output.append(buffer.data(), count);
  return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

int Child::wait() {
  int status = 0;
  while (waitpid(parts_->process, &status, 0) < 0 && errno == EINTR) {
  }
  parts_->process = 0;
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

void end_with_parent() {
  std::thread([] {
    // macOS tells of it only if it is asked for.
    pollfd hang_up{STDIN_FILENO, POLLHUP, 0};
    while (poll(&hang_up, 1, -1) < 0) {
    }
    _exit(1);
  }).detach();
}

}  // namespace v3d
