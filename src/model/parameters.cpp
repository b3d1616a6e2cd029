#include "model/parameters.h"

#include <fmt/format.h>

#include "model/spelling.h"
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

template <auto member>
void copy(const Settings& from, Settings& to) {
  to.*member = from.*member;
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PARAMETER(member, Kind, ...)                    \
  Parameter{.name = #member,                            \
            .is_list = kinds::Kind::is_list,            \
            .names_files = kinds::Kind::names_files,    \
            .choices = kinds::Kind::choices,            \
            .set = set<kinds::Kind, &Settings::member>, \
            .get = get<kinds::Kind, &Settings::member>, \
            .copy = copy<&Settings::member>,            \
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
  set_parameters(settings, {{std::string(name), words}});
}

void set_parameters(Settings& settings, const GivenParameters& given, const std::string& prefix) {
  for (const auto& [name, words] : given) {
    const Parameter* parameter = find_parameter(name);
    if (parameter == nullptr) {
      std::vector<std::string_view> names{"accept"};
      std::ranges::transform(parameter_table, std::back_inserter(names), &Parameter::name);
      throw_usage(fmt::format("{} is not a parameter{}", in_quotes(name), did_you_mean(name, names)));
    }
    parameter->set(settings, prefix + name, words);
  }
  // These two are one tolerance.
  if (given.contains("overlap_tol") && !given.contains("max_overlap")) settings.max_overlap.reset();
  if (!given.contains("max_overlap") || !settings.max_overlap) return;
  const Decimal half = shortest(*settings.max_overlap * Decimal{5, -1});
  if (given.contains("overlap_tol") && settings.overlap_tol.digits >= 0 && shortest(settings.overlap_tol) != half)
    throw_usage(fmt::format("{}max_overlap is not twice {}overlap_tol; give only one of them", prefix, prefix));
  settings.overlap_tol = half;
}

bool is_recorded(const Settings& settings, const Parameter& parameter) {
  if (parameter.names_files) return !files_named(settings, parameter).empty();
  return parameter.decides < Decides::acceptance ||
         (parameter.decides == Decides::acceptance && parameter.get(settings) != parameter.get(Settings()));
}

void copy_contract(const Settings& from, Settings& to) {
  for (const Parameter& parameter : parameter_table) {
    if (parameter.decides == Decides::acceptance) parameter.copy(from, to);
  }
}

std::vector<std::string> files_named(const Settings& settings, const Parameter& parameter) {
  if (!parameter.names_files) return {};
  const ParameterValue value = parameter.get(settings);
  if (parameter.is_list) return std::get<std::vector<std::string>>(value);
  const auto& path = std::get<std::string>(value);
  return path.empty() ? std::vector<std::string>{} : std::vector{path};
}

void settle(Settings& settings) {
  if (!settings.ishell.empty() && !is_volume(settings.primitive)) throw_usage("--ishell needs -p Solid");
  if (!settings.ishell.empty() && settings.split != Split::none)
    throw_usage("--ishell is for a mesh that is one solid, so it cannot be given with --split");
  if (settings.join && settings.id_field.empty())
    throw_usage("--join needs --id_field, which tells the rows that belong together");
  if (!settings.sql.empty() && !settings.layer.empty())
    throw_usage("--sql stands in place of --layer, so give only one of them");
  settings.all_faults |= !settings.forbid.empty();
}

void check_rules(const Settings& settings, bool is_judged) {
  if (is_judged && settings.max_removed && settings.compare.empty())
    throw_usage("the rule max_removed needs --compare");
  for (const std::string& pattern : settings.forbid) {
    const std::vector<Code> codes = codes_matching(pattern);
    if (std::ranges::any_of(codes, [&](Code code) { return settings.looks_for(code); })) continue;
    const auto check = check_that_finds(codes[0]);
    throw_usage(check && !settings.wants(*check)
                    ? fmt::format("the rule forbid has {}, which only the check {} looks for; add that to the checks",
                                  pattern, name_of(*check))
                    : fmt::format("the rule forbid has {}, which is also ignored", pattern));
  }
}

}  // namespace v3d
