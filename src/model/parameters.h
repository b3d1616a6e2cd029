#pragma once

#include <span>
#include <string_view>

#include "model/settings.h"

namespace v3d {

/// The headings of --help.
enum class Section : uint8_t {
  tolerances,
  checks,
  reading,
  reports,
  repair,
  many_files,
  running,
  services,
  information
};

/// What depends on a parameter. Reports record the first two, and those that are merged must agree in the first.
enum class Decides : uint8_t { verdicts, whether_in_time, speed };

/// A row of parameters.def.
struct Parameter {
  // These follow from its name and kind.
  std::string_view name;
  bool is_list;
  bool names_files;
  std::string_view choices;
  /// `spelling` is the name as the user gave it. Throws a Failure with 903.
  void (*set)(Settings& settings, std::string_view spelling, kinds::Given words);
  ParameterValue (*get)(const Settings& settings);

  std::string_view initial{};     ///< its default, unless that is nothing or off
  std::string_view in_library{};  ///< its default in the library, if that is another
  Decides decides = Decides::verdicts;
  Section section{};
  std::string_view flag{};   ///< its short option
  std::string_view value{};  ///< what --help calls its value; empty for a switch
  std::string_view help{};
};

std::span<const Parameter> all_parameters();

/// The row of this name, or nullptr.
const Parameter* find_parameter(std::string_view name);

/// Throws a Failure with 903 if there is no such parameter, or it cannot have this value.
void set_parameter(Settings& settings, std::string_view name, const std::vector<std::string>& words);

/// The files that a parameter names.
std::vector<std::string> files_named(const Settings& settings, const Parameter& parameter);

/// Throws a Failure with 903 if parameters contradict each other.
void check_consistency(const Settings& settings);

}  // namespace v3d
