#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

namespace v3d {

struct CommandLine {
  std::vector<std::string> inputs;

  /// The values of each option that is given, by its long name without dashes. A switch has "true".
  std::map<std::string, std::vector<std::string>, std::less<>> options;

  /// What follows --ignore_rest, and is no input.
  std::vector<std::string> ignored{};
};

/// Sorts the words into inputs and options. Throws a Failure with 903 for an option that is unknown or lacks its
/// value.
CommandLine parse_command_line(std::span<const std::string> words);

}  // namespace v3d
