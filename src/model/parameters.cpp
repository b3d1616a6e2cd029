#include "model/parameters.h"

#include "model/spelling.h"
#include "say/parameters.h"
#include "system/encoding.h"

namespace v3d {
namespace {

template <class Kind, auto member>
void set(Settings& settings, std::string_view spelling, kinds::Given words) {
  settings.*member = Kind::read(spelling, words);
}

template <class Kind, auto member>
ParameterValue get(const Settings& settings) {
  return Kind::show(settings.*member);
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PARAMETER(member, Kind, ...)                    \
  Parameter{.name = #member,                            \
            .is_list = kinds::Kind::is_list,            \
            .names_files = kinds::Kind::names_files,    \
            .choices = kinds::Kind::choices,            \
            .set = set<kinds::Kind, &Settings::member>, \
            .get = get<kinds::Kind, &Settings::member>, \
            __VA_ARGS__},
// NOLINTEND(bugprone-macro-parentheses)
constexpr std::array parameter_table{
#include "model/parameters.def"
};
#undef PARAMETER

}  // namespace

Settings::Settings() {
  for (const Parameter& parameter : parameter_table) {
    if (!parameter.initial.empty()) parameter.set(*this, parameter.name, std::array{std::string(parameter.initial)});
  }
}

std::span<const Parameter> all_parameters() { return parameter_table; }

const Parameter* find_parameter(std::string_view name) {
  const auto* found = std::ranges::find(parameter_table, name, &Parameter::name);
  return found == parameter_table.end() ? nullptr : found;
}

void set_parameter(Settings& settings, std::string_view name, const std::vector<std::string>& words) {
  const Parameter* parameter = find_parameter(name);
  if (parameter == nullptr) {
    std::array<std::string_view, parameter_table.size()> names;
    std::ranges::transform(parameter_table, names.begin(), &Parameter::name);
    throw_usage(say::not_a_parameter(in_quotes(name), did_you_mean(name, names)));
  }
  parameter->set(settings, name, words);
}

std::vector<std::string> files_named(const Settings& settings, const Parameter& parameter) {
  if (!parameter.names_files) return {};
  const ParameterValue value = parameter.get(settings);
  if (parameter.is_list) return std::get<std::vector<std::string>>(value);
  const auto& path = std::get<std::string>(value);
  return path.empty() ? std::vector<std::string>{} : std::vector{path};
}

void check_consistency(const Settings& settings) {
  if (!settings.ishell.empty() && !is_volume(settings.primitive)) throw_usage(say::ishell_needs_solid);
}

}  // namespace v3d
