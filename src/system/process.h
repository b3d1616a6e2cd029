#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "system/file.h"

/// This process, and those that it starts. A command is the program's path and then its arguments.
namespace v3d {

/// The first call of a program of ours. Returns its arguments without its name, which on Windows are UTF-8.
std::vector<std::string> start_program(int argc, char** argv);

/// The last call of a program that may have started threads. Returns the status for main(), unless it ends the process
/// itself.
int end_program(int status);

/// The path of the running program.
std::string own_executable();

/// The path of another program of ours, which is installed in the same folder.
std::string program_beside(const std::string& name);

/// That of the program or library that has this code.
std::string own_folder();

/// A function of a module that stays loaded. Throws a std::runtime_error with the system's reason if it cannot be had.
void* function_of_module(const std::string& path, const char* function);

/// Runs a command in place of this program, which ends with its exit status.
[[noreturn]] void become(const std::vector<std::string>& command);

/// From now on, allocations fail that would take this process or one of its children beyond `bytes`.
void limit_memory(uint64_t bytes);

/// Where the system does not pass that limit on to children, it goes in this variable.
constexpr const char* memory_limit_variable = "VAL3DITY_INHERITED_MEMORY_LIMIT";

/// The most that this process may allocate, whoever has set that; none if there is no limit.
std::optional<uint64_t> memory_limit();

/// Libraries abort where they cannot pass on that memory has run out. The process then writes `message`, which must
/// last, and ends with `status`.
void end_on_abort_for_memory(const char* message, int status);

/// Makes a write to a closed pipe, or beyond the limit on a file's size, fail as any other write does.
void survive_failed_writes();

/// If a mapped file of our own can no longer be read, or on Windows any, the process writes `message`, which must last,
/// and ends with `status`.
void end_on_lost_mapping(const char* message, int status);

/// A spawned program, killed when this goes. One channel is both its standard input and output.
class Child {
 public:
  /// Its standard error goes to the channel too if `with_errors`, else nowhere. It can open `shared` by its
  /// path_for_children().
  Child(const std::vector<std::string>& command, bool with_errors, const File* shared = nullptr);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Waits a moment for room, and takes from `bytes` what it could send. Returns false if the child is gone.
  [[nodiscard]] bool send(std::string_view& bytes) const;

  /// Waits a moment for output, and appends it. Returns false at the end of the output.
  bool receive(std::string& output) const;

  /// Waits for the end. Returns the exit status, or a negative number if it crashed or was killed.
  int wait();

 private:
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

/// As the first argument, tells val3dity that it is such a child.
constexpr std::string_view supervised_flag = "--supervised";

/// Starts each of the events that such a child sends. No text for a terminal has this character.
constexpr char event_mark = '\x1E';

/// For such a child: ends the process as soon as the parent's end of the channel closes, whatever it is doing.
void end_with_parent();

}  // namespace v3d
