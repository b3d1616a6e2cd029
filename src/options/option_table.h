#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "options/options.h"

namespace v3d {

/// Where the value of an option goes.
using OptionPlace = std::variant<const Parameter*, bool CommandOptions::*, std::string CommandOptions::*,
                                 std::vector<std::string> CommandOptions::*>;

struct OptionSpec {
  Section section;
  std::string_view flag;
  std::string_view name;
  std::string_view value;  ///< empty for a switch
  OptionPlace place;
  std::string_view help;

  /// Null unless it sets one.
  [[nodiscard]] const Parameter* parameter() const;
  [[nodiscard]] bool is_list() const;

  /// What was given for it; "true" for a switch.
  [[nodiscard]] std::vector<std::string> words_in(const CommandOptions& options) const;
};

/// An option for each parameter, and then those that only the command has. The parser and --help come from this,
/// and the man page and shell completion from --help.
std::span<const OptionSpec> all_options();

const OptionSpec& option_at(const OptionPlace& place);

}  // namespace v3d
