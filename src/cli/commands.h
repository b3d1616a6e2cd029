#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cli/classic.h"
#include "options/options.h"
#include "run/log.h"

/// The things that the executable can be asked to do. Each returns the exit status. The command only parses, prints and
/// chooses that status; the work is a Job of run/.
namespace v3d {

enum Status : uint8_t { ran = 0, wrong_usage = 1, unreadable_or_unwritten = 2, invalid = 3 };

struct CommandLine {
  std::vector<std::string> inputs;

  /// The values of each option that is given, by its long name without dashes. A switch has "true".
  GivenParameters options;

  /// What follows --ignore_rest, and is no input.
  std::vector<std::string> ignored{};
};

/// Sorts the words into inputs and options. Throws a Failure with 903 for an option that is unknown or lacks its
/// value.
CommandLine parse_command_line(std::span<const std::string> words);

/// One call of the command, checked.
struct Invocation {
  CommandOptions options;
  Settings settings;
  std::optional<ClassicCall> classic;
  bool is_supervised = false;  ///< it is a job of the server, which reads the events of cli/events.h
};

/// --help, --version, --license, --listerrors and --explain; none if the options ask for none of them.
std::optional<Status> inform(const CommandOptions& options);

/// With its paragraphs wrapped at this many characters.
std::string help_text(size_t width);

/// Also for --merge, --plan and --task.
Status validate_inputs(const Invocation& call);
Status write_with_ids(const Invocation& call);

/// Becomes the server, which is a program of its own so that plain runs need not load its libraries.
[[noreturn]] void become_server(const Invocation& call);

void print(std::string_view text);

}  // namespace v3d
