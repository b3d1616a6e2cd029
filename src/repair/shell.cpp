#include "repair/shell.h"

#include "repair/attempt.h"
#include "repair/backing.h"
#include "repair/chain.h"
#include "repair/fidelity.h"

namespace v3d::repair {
namespace {

std::vector<Tactics> ladder_of_tactics(const Workshop& workshop) {
  const double most = workshop.tolerance;
  const double hair = std::min(workshop.hair, most);
  const double crack = std::max(hair, most / 5);
  return {{.crack = crack},
          {.crack = crack, .fills_behind = true},
          {.crack = 0, .cancels_folds = false},
          {.crack = crack, .cuts_again = true, .keeps_inverted = true},
          {.crack = crack, .crumb = hair, .joins = true},
          {.crack = crack, .crumb = std::min(2 * hair, most), .cuts_again = true, .fills_behind = true},
          {.crack = most},
          {.crack = crack, .keeps_apart = true},
          {.crack = crack, .crumb = crack, .joins = true},
          {.crack = most, .crumb = most / 2, .cuts_again = true, .keeps_inverted = true, .keeps_apart = true}};
}

/// Whether a face is its origin but for snapping, and for what the run does not mind.
bool is_as_given(const Workshop& workshop, const History& history, const Face& face) {
  if (!face.origin || workshop.original.is_open(face.origin)) return false;
  Faces given{workshop.original[face.origin]};
  for_each_corner(given, [&](Point& corner) {
    if (const auto found = history.snapped.find(corner); found != history.snapped.end()) corner = found->second;
  });
  return given[0].rings == face.rings || (Chain(given) == Chain({&face, 1}) && workshop.is_valid(given[0]));
}

/// The steps saw all points snapped. Polygons that they did not need get their own back, if the body stays valid.
void restore_polygons(const Workshop& workshop, const History& history, const Brief& brief, Body& body) {
  Body restored = body;
  bool has_changed = false;
  for (Skin& shell : restored.shells) {
    for (Face& face : shell.faces) {
      if (workshop.original.has(face) || !is_as_given(workshop, history, face)) continue;
      face = workshop.original[face.origin];
      has_changed = true;
    }
  }
  if (has_changed && workshop.faults({&restored, 1}, brief.type).empty()) body = std::move(restored);
}

class ShellMender {
 public:
  ShellMender(const Workshop& workshop, const Draft& draft, const Brief& brief)
      : workshop_(workshop), draft_(draft), brief_(brief) {}

  Outcome run() && {
    if (std::optional<Outcome> outcome = climb(draft_)) return *std::move(outcome);
    if (std::optional<Outcome> outcome = nearest_ ? keep_lost_surfaces(*std::move(nearest_)) : std::nullopt)
      return *std::move(outcome);
    return Outcome::failed(setback_.value_or(Setback{}));
  }

 private:
  std::optional<Outcome> climb(const Draft& draft) {
    const size_t effort_before = workshop_.effort();
    for (const Tactics& tactics : ladder_of_tactics(workshop_)) {
      Outcome outcome = attempt(workshop_, draft, brief_, tactics);
      for (Body& body : outcome.bodies) restore_polygons(workshop_, outcome.history, brief_, body);
      if (!outcome.setback) outcome.setback = objection_to(workshop_, outcome, draft_.faces, brief_);
      if (!outcome.setback) return outcome;
      const Obstacle obstacle = outcome.setback->obstacle;
      // A later attempt may have got far enough to know a better reason.
      if (!setback_ || setback_->obstacle == Obstacle::no_cure) setback_ = outcome.setback;
      if (outcome.setback->is_final || brief_.is_hasty) break;
      if (obstacle == Obstacle::loose_surface) remember(std::move(outcome));
      // Counted and not timed, so that the outcome is the same on any machine.
      constexpr size_t most_effort = 500'000;
      if (workshop_.effort() - effort_before > most_effort) break;
    }
    return {};
  }

  void remember(Outcome outcome) {
    double lost = 0;
    for (const Hidden& hidden : lost_surfaces(workshop_, outcome)) lost += hidden.area;
    if (lost == 0 || (nearest_ && lost >= 0.99 * least_lost_)) return;
    least_lost_ = lost;
    nearest_ = std::move(outcome);
  }

  /// Surfaces that stick out of the body get a back. If that fails, those that were doubled may go.
  std::optional<Outcome> keep_lost_surfaces(Outcome outcome) {
    const std::vector<Hidden> lost = lost_surfaces(workshop_, outcome);
    Draft backed{outcome.history};
    for (const Body& body : outcome.bodies) std::ranges::move(body.faces(), std::back_inserter(backed.faces));
    std::set<PolygonIndex> done;
    for (const Hidden& hidden : lost) {
      const auto is_its_back = [&](const Hidden& other) {
        return other.is_doubled && done.contains(other.face.origin) && other.face.origin != hidden.face.origin &&
               distance(hidden.places[0], other.face) <= workshop_.hair;
      };
      if (hidden.is_doubled && std::ranges::any_of(lost, is_its_back)) continue;
      done.insert(hidden.face.origin);
      add_backing(workshop_, backed, hidden.face);
    }
    if (std::optional<Outcome> found = workshop_.settings.skips(Step::fill) ? std::nullopt : climb(backed))
      return found;
    std::erase_if(outcome.history.hidden, [](const Hidden& hidden) { return hidden.is_doubled; });
    outcome.setback = objection_to(workshop_, outcome, draft_.faces, brief_);
    return outcome.setback ? std::nullopt : std::optional(std::move(outcome));
  }

  const Workshop& workshop_;
  const Draft& draft_;
  const Brief& brief_;
  std::optional<Setback> setback_;
  std::optional<Outcome> nearest_;  ///< of those that would lose a surface, the one that loses least
  double least_lost_ = 0;
};

}  // namespace

Outcome mend_shell(const Workshop& workshop, const Draft& draft, const Brief& brief) {
  return ShellMender(workshop, draft, brief).run();
}

}  // namespace v3d::repair
