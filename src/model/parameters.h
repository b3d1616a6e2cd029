#pragma once

#include <map>
#include <span>
#include <string_view>

#include "model/settings.h"

namespace v3d {

/// The headings of --help.
enum class Section : uint8_t {
  tolerances,
  checks,
  selection,
  reading,
  tables,
  reports,
  acceptance,
  repair,
  many_files,
  running,
  services,
  information
};

/// What depends on a parameter. Reports record all but the last, and those that are merged must agree in the first.
enum class Decides : uint8_t { verdicts, whether_in_time, acceptance, speed };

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
  void (*copy)(const Settings& from, Settings& to);

  std::string_view initial{};     ///< its default, unless that is nothing or off
  std::string_view in_library{};  ///< its default in the library, if that is another
  Decides decides = Decides::verdicts;
  Section section{};
  bool is_rule = false;      ///< in JSON it stands within "accept"
  std::string_view flag{};   ///< its short option
  std::string_view value{};  ///< what --help calls its value; empty for a switch
  std::string_view help{};
};

std::span<const Parameter> all_parameters();

/// The row of this name, or nullptr.
const Parameter* find_parameter(std::string_view name);

/// Throws a Failure with 903 if there is no such parameter, or it cannot have this value.
void set_parameter(Settings& settings, std::string_view name, const std::vector<std::string>& words);

/// The words that one source gives for parameters, by their names.
using GivenParameters = std::map<std::string, std::vector<std::string>, std::less<>>;

/// Sets them over what earlier sources have set. Messages have `prefix` before a name. Throws a Failure with 903.
void set_parameters(Settings& settings, const GivenParameters& given, const std::string& prefix = {});

/// Whether it has a value that reports record.
bool is_recorded(const Settings& settings, const Parameter& parameter);

/// Gives `to` the parameters of `from` that decide the acceptance, and no verdict.
void copy_contract(const Settings& from, Settings& to);

/// The files that a parameter names.
std::vector<std::string> files_named(const Settings& settings, const Parameter& parameter);

/// Once all sources are applied: sets what the parameters imply. Throws a Failure with 903 if they contradict each
/// other.
void settle(Settings& settings);

/// The part of that for the rules. Only a run that is to be judged needs what they need.
void check_rules(const Settings& settings, bool is_judged = true);

}  // namespace v3d
