#pragma once

#include <array>

#include "model/settings.h"

/// The one runner of rules, and with it the policy of stopping and ignoring.
namespace v3d {

/// What can still be checked after a fault that the user ignores.
enum class Leaves : uint8_t {
  nothing,     ///< the later rules assume that there is none
  this_level,  ///< the rest of its table, but no higher level
  all,         ///< it is mended or passed over, so it need not be looked for
};

/// What the rules of one level have found in one polygon, shell or solid.
struct Findings {
  Errors errors;
  bool sound = true;  ///< the next level can build on it as it is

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
};

template <class Subject, size_t count>
void apply(const std::array<Rule<Subject>, count>& rules, Subject& subject, const Settings& settings,
           Findings& findings) {
  for (const Rule<Subject>& rule : rules) {
    const bool is_ignored = settings.ignores(rule.code);
    if (is_ignored && rule.leaves == Leaves::all) continue;
    const size_t before = findings.errors.size();
    rule.find(subject, findings);
    if (findings.errors.size() == before) continue;

    findings.sound = false;
    for (Error& error : std::span(findings.errors).subspan(before)) error.code = rule.code;
    if (is_ignored) findings.errors.resize(before);
    if (!is_ignored || rule.leaves == Leaves::nothing) return;
  }
}

}  // namespace v3d
