#pragma once

#include <array>
#include <bitset>
#include <optional>

#include "model/settings.h"

/// The one runner of rules, and with it the policy of stopping and ignoring.
///
/// A plain run stops at the first rule that finds anything. With --all_faults it goes on, but from there it is
/// cautious: a rule then reports only what would still be wrong if the earlier faults were mended in the plain way.
/// So all that a plain run reports is reported, and no fault causes another code.
namespace v3d {

/// What can still be checked after a fault that the user ignores.
enum class Leaves : uint8_t {
  nothing,     ///< the later rules assume that there is none
  this_level,  ///< the rest of its table, but no higher level
  all,         ///< it is mended or passed over, so it need not be looked for
};

/// What the rules of one level have found in one polygon, shell or solid.
struct Findings {
  Errors errors{};
  bool sound = true;         ///< the next level can build on it as it is
  bool is_cautious = false;  ///< a plain run would have stopped by now
  bool is_complete = true;   ///< nothing had to be left undecided

  /// To start a level with, if the one below has not stopped the run.
  static Findings above(bool below_is_sound) { return {.sound = below_is_sound, .is_cautious = !below_is_sound}; }

  /// For a rule that has found something: whether to keep quiet, since an earlier fault may be its cause.
  bool withholds(const auto& is_in_doubt) {
    if (!is_cautious || !is_in_doubt()) return false;
    is_complete = false;
    return true;
  }

  /// Takes in those of one of its parts.
  void add(Findings&& part) {
    sound &= part.sound;
    std::ranges::move(part.errors, std::back_inserter(errors));
  }
};

template <class Subject>
struct Rule {
  Code code;
  void (*find)(Subject&, Findings&);  ///< adds errors, which need not have their code
  Leaves leaves = Leaves::nothing;
  std::optional<Code> follows_from{};  ///< an earlier code of its table that may always be its cause
};

/// Returns whether the level goes on, as it may with another table.
template <class Subject, size_t count>
bool apply(const std::array<Rule<Subject>, count>& rules, Subject& subject, const Settings& settings,
           Findings& findings) {
  std::bitset<count> would_have_stopped;
  const auto has_cause = [&](const Rule<Subject>& rule) {
    for (size_t i = 0; i < count; ++i) {
      if (would_have_stopped[i] && rules[i].code == rule.follows_from) return true;
    }
    return false;
  };
  for (size_t i = 0; i < count; ++i) {
    const Rule<Subject>& rule = rules[i];
    const bool is_ignored = settings.ignores(rule.code);
    if ((is_ignored && rule.leaves == Leaves::all) || findings.withholds([&] { return has_cause(rule); })) continue;
    const size_t before = findings.errors.size();
    rule.find(subject, findings);
    if (findings.errors.size() == before) continue;

    findings.sound = false;
    for (Error& error : std::span(findings.errors).subspan(before)) error.code = rule.code;
    if (is_ignored) findings.errors.resize(before);
    if (is_ignored && rule.leaves == Leaves::this_level) continue;
    if (!settings.all_faults) return false;
    would_have_stopped[i] = findings.is_cautious = true;
  }
  return true;
}

}  // namespace v3d
