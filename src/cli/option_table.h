#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/parameters.h"

namespace v3d {

struct OptionSpec {
  Section section;
  std::string_view flag;
  std::string_view name;
  std::string_view value;  ///< empty for a switch
  std::string_view help{};
  const Parameter* parameter = nullptr;  ///< that it sets, and whose row has the help
};

/// An option for each parameter, and then those that only the command has. The parser and --help come from this,
/// and the man page and shell completion from --help.
std::vector<OptionSpec> all_options();

std::string help_text();

}  // namespace v3d
