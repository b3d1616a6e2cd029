#include "repair/shell.h"

#include "repair/attempt.h"
#include "repair/chain.h"
#include "repair/fidelity.h"
#include "repair/steps/backing.h"

namespace v3d::repair {
namespace {

std::vector<RepairStrategy> strategies_for(const RepairContext& context) {
  const double most = context.tolerance;
  const double coincidence_tol = std::min(context.coincidence_tol, most);
  const double max_gap = std::max(coincidence_tol, most / 5);
  return {
      {.max_gap = max_gap},
      {.max_gap = max_gap, .fills_behind = true},
      {.max_gap = 0, .cancels_folds = false},
      {.max_gap = max_gap, .cuts_again = true, .keeps_inverted = true},
      {.max_gap = max_gap, .min_feature_size = coincidence_tol, .joins = true},
      {.max_gap = max_gap,
       .min_feature_size = std::min(2 * coincidence_tol, most),
       .cuts_again = true,
       .fills_behind = true},
      {.max_gap = most},
      {.max_gap = max_gap, .keeps_apart = true},
      {.max_gap = max_gap, .min_feature_size = max_gap, .joins = true},
      {.max_gap = most, .min_feature_size = most / 2, .cuts_again = true, .keeps_inverted = true, .keeps_apart = true}};
}

/// Whether a face is its origin but for snapping, and for what the run does not mind.
bool is_as_given(const RepairContext& context, const History& history, const Face& face) {
  if (!face.origin || context.original.is_open(face.origin)) return false;
  Faces given{context.original[face.origin]};
  for_each_corner(given, [&](Point& corner) {
    if (const auto found = history.snapped.find(corner); found != history.snapped.end()) corner = found->second;
  });
  return given[0].rings == face.rings || (Chain(given) == Chain({&face, 1}) && context.is_valid(given[0]));
}

/// The steps saw all points snapped. Polygons that they did not need get their own back, if the body stays valid.
void restore_polygons(const RepairContext& context, const History& history, const ShellConstraints& constraints,
                      Solid& body) {
  Solid restored = body;
  bool has_changed = false;
  for (Shell& shell : restored.shells) {
    for (Face& face : shell.faces) {
      if (context.original.has(face) || !is_as_given(context, history, face)) continue;
      face = context.original[face.origin];
      has_changed = true;
    }
  }
  if (has_changed && context.faults({&restored, 1}, constraints.type).empty()) body = std::move(restored);
}

class ShellRepair {
 public:
  ShellRepair(const RepairContext& context, const WorkingShell& working, const ShellConstraints& constraints)
      : context_(context), working_(working), constraints_(constraints) {}

  Outcome run() && {
    if (std::optional<Outcome> outcome = climb(working_)) return *std::move(outcome);
    if (std::optional<Outcome> outcome = nearest_ ? keep_lost_surfaces(*std::move(nearest_)) : std::nullopt)
      return *std::move(outcome);
    return Outcome::failed(failure_.value_or(RepairFailure{}));
  }

 private:
  std::optional<Outcome> climb(const WorkingShell& working) {
    const size_t effort_before = context_.effort();
    for (const RepairStrategy& strategy : strategies_for(context_)) {
      Outcome outcome = attempt(context_, working, constraints_, strategy);
      for (Solid& body : outcome.bodies) restore_polygons(context_, outcome.history, constraints_, body);
      if (!outcome.failure) outcome.failure = objection_to(context_, outcome, working_.faces, constraints_);
      if (!outcome.failure) return outcome;
      const Obstacle obstacle = outcome.failure->obstacle;
      // A later attempt may have got far enough to know a better reason.
      if (!failure_ || failure_->obstacle == Obstacle::no_cure) failure_ = outcome.failure;
      if (outcome.failure->is_final || constraints_.is_hasty) break;
      if (obstacle == Obstacle::loose_surface) remember(std::move(outcome));
      // Counted and not timed, so that the outcome is the same on any machine.
      constexpr size_t most_effort = 500'000;
      if (context_.effort() - effort_before > most_effort) break;
    }
    return {};
  }

  void remember(Outcome outcome) {
    double lost = 0;
    for (const Hidden& hidden : lost_surfaces(context_, outcome)) lost += hidden.area;
    if (lost == 0 || (nearest_ && lost >= 0.99 * least_lost_)) return;
    least_lost_ = lost;
    nearest_ = std::move(outcome);
  }

  /// Surfaces that stick out of the body get a back. If that fails, those that were doubled may go.
  std::optional<Outcome> keep_lost_surfaces(Outcome outcome) {
    const std::vector<Hidden> lost = lost_surfaces(context_, outcome);
    WorkingShell backed{outcome.history};
    for (const Solid& body : outcome.bodies) std::ranges::move(body.faces(), std::back_inserter(backed.faces));
    std::set<PolygonIndex> done;
    for (const Hidden& hidden : lost) {
      const auto is_its_back = [&](const Hidden& other) {
        return other.is_doubled && done.contains(other.face.origin) && other.face.origin != hidden.face.origin &&
               distance(hidden.places[0], other.face) <= context_.coincidence_tol;
      };
      if (hidden.is_doubled && std::ranges::any_of(lost, is_its_back)) continue;
      done.insert(hidden.face.origin);
      add_backing(context_, backed, hidden.face);
    }
    if (std::optional<Outcome> found = context_.settings.skips(Step::fill) ? std::nullopt : climb(backed)) return found;
    std::erase_if(outcome.history.hidden, [](const Hidden& hidden) { return hidden.is_doubled; });
    outcome.failure = objection_to(context_, outcome, working_.faces, constraints_);
    return outcome.failure ? std::nullopt : std::optional(std::move(outcome));
  }

  const RepairContext& context_;
  const WorkingShell& working_;
  const ShellConstraints& constraints_;
  std::optional<RepairFailure> failure_;
  std::optional<Outcome> nearest_;  ///< of those that would lose a surface, the one that loses least
  double least_lost_ = 0;
};

}  // namespace

Outcome repair_shell(const RepairContext& context, const WorkingShell& working, const ShellConstraints& constraints) {
  return ShellRepair(context, working, constraints).run();
}

}  // namespace v3d::repair
