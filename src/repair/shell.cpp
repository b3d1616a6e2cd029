#include "repair/shell.h"

#include "repair/attempt.h"
#include "repair/audit/audit.h"

namespace v3d::repair {
namespace {

/// Why the object or the options have no room for it, if they have not.
std::optional<RepairFailure> misfit_of(const RepairContext& context, const Outcome& outcome,
                                       const ShellConstraints& constraints) {
  const std::vector<Solid>& bodies = outcome.bodies;
  const bool has_cavities = std::ranges::any_of(bodies, [](const Solid& body) { return body.shells.size() > 1; });
  if ((bodies.size() > 1 && !constraints.may_fall_apart) || (has_cavities && !constraints.may_have_cavities))
    return RepairFailure{Obstacle::falls_apart, Code::multiple_connected_components};
  if (bodies.size() > 1 && context.settings.skips(Step::new_part))
    return RepairFailure{Obstacle::step_skipped, Code::multiple_connected_components};
  if (!outcome.loose.empty() && context.settings.skips(Step::set_aside))
    return RepairFailure{Obstacle::step_skipped, {}, outcome.loose[0].origin};
  return std::nullopt;
}

/// The failure of a strategy that got further tells more.
int weight_of(Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::no_cure:
      return 0;
    case Obstacle::stays_open:
      return 1;
    case Obstacle::step_skipped:
    case Obstacle::falls_apart:
    case Obstacle::loose_surface:
      return 3;
    default:
      return 2;
  }
}

class StrategyContest {
 public:
  StrategyContest(const RepairContext& context, std::span<const Face> input, const ShellConstraints& constraints)
      : context_(context), input_(input), constraints_(constraints) {}

  Outcome run(WorkingShell shell, std::span<const RepairStrategy> strategies) && {
    if (constraints_.is_hasty) {
      enter(std::move(shell), strategies[0]);
    } else {
      enter_all(shell, strategies);
    }
    return best_ ? std::move(best_->outcome) : Outcome::failed(failure_.value_or(RepairFailure{}));
  }

 private:
  struct Contestant {
    Outcome outcome;
    double change = 0;
    bool is_plain = true;  ///< it has only moved and dropped, which no rival would do better
  };

  void enter_all(const WorkingShell& shell, std::span<const RepairStrategy> strategies) {
    // Counted and not timed, so that the outcome is the same on any machine.
    constexpr size_t most_effort = 500'000;
    const size_t effort_before = context_.effort();
    enter(shell, strategies[0]);
    for (const RepairStrategy& strategy : strategies.subspan(1)) {
      if ((best_ && best_->is_plain) || context_.effort() - effort_before > most_effort) return;
      if ((!best_ || strategy.is_rival) && strategy.may_differ(so_far_)) enter(shell, strategy);
    }
  }

  void note_steps_of(const Outcome& outcome) {
    so_far_.was_stuck |= outcome.failure.has_value();
    for (const StepRecord& record : outcome.history.steps) {
      const bool is_hairline =
          (record.step == Step::weld || record.step == Step::split_edge) && record.moved <= context_.hairline();
      if (!is_hairline) so_far_.taken.insert(record.step);
    }
  }

  void enter(WorkingShell shell, const RepairStrategy& strategy) {
    Contestant entry{attempt(context_, std::move(shell), constraints_, strategy)};
    Outcome& outcome = entry.outcome;
    note_steps_of(outcome);
    if (!outcome.failure) restore_polygons(context_, constraints_, outcome);
    if (!outcome.failure && !outcome.history.steps.empty()) outcome.failure = judge(entry);
    if (!outcome.failure) outcome.failure = misfit_of(context_, outcome, constraints_);
    if (!outcome.failure) {
      so_far_.has_passed = true;
      if (!best_ || entry.change < 0.99 * best_->change) best_ = std::move(entry);
    } else if (!failure_ || weight_of(outcome.failure->obstacle) > weight_of(failure_->obstacle)) {
      failure_ = outcome.failure;
    }
  }

  std::optional<RepairFailure> judge(Contestant& entry) {
    Outcome& outcome = entry.outcome;
    outcome.loose = loose_surfaces_of(context_, outcome, constraints_);
    outcome.history.taken_out.clear();
    if (outcome.bodies.empty() && !outcome.loose.empty())
      return RepairFailure{Obstacle::no_walls, Code::shell_not_closed};
    const Audit found = audit(context_, input_, {outcome.bodies, outcome.loose}, constraints_);
    entry.change = found.change(context_);
    entry.is_plain = found.added.empty() && found.set_aside == 0 && found.blemished == 0;
    so_far_.has_met_blades |= found.blemished > 0;
    return found.objection;
  }

  const RepairContext& context_;
  std::span<const Face> input_;

  const ShellConstraints& constraints_;
  Experience so_far_;
  std::optional<Contestant> best_;
  std::optional<RepairFailure> failure_;
};

}  // namespace

Outcome repair_shell(const RepairContext& context, std::span<const Face> input, WorkingShell shell,
                     const ShellConstraints& constraints, std::span<const RepairStrategy> strategies) {
  if (constraints.must_be_closed() && are_in_one_plane(input, context.coincidence_tol) && area(input) > 0)
    return Outcome::failed({Obstacle::no_volume});
  // The audit would say so of every strategy, and a large terrain takes long to fill.
  if (constraints.must_be_closed() && constraints.surfaces.empty() && constraints.installations.empty() &&
      !context.settings.ignores(Code::shell_not_closed) && is_height_field(input))
    return Outcome::failed({Obstacle::no_walls});
  return StrategyContest(context, input, constraints).run(std::move(shell), strategies);
}

}  // namespace v3d::repair
