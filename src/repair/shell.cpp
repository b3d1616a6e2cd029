#include "repair/shell.h"

#include "repair/attempt.h"
#include "repair/chain.h"
#include "repair/fidelity.h"

namespace v3d::repair {
namespace {

std::vector<Tactics> ladder_of_tactics(const Workshop& workshop) {
  const double most = workshop.tolerance;
  const double hair = std::min(workshop.hair, most);
  const double crack = std::max(hair, most / 5);
  return {{.crack = crack},
          {.crack = 0},
          {.crack = crack, .cuts_again = true},
          {.crack = crack, .crumb = hair},
          {.crack = crack, .joins = true},
          {.crack = crack, .crumb = std::min(3 * hair, most), .cuts_again = true},
          {.crack = most},
          {.crack = crack, .keeps_apart = true},
          {.crack = crack, .crumb = crack, .joins = true},
          {.crack = most, .crumb = most / 2, .cuts_again = true},
          {.crack = most, .crumb = most / 2, .keeps_apart = true}};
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

}  // namespace

Outcome mend_shell(const Workshop& workshop, const Draft& draft, const Brief& brief) {
  std::optional<Setback> first;
  for (const Tactics& tactics : ladder_of_tactics(workshop)) {
    Outcome outcome = attempt(workshop, draft, brief, tactics);
    for (Body& body : outcome.bodies) restore_polygons(workshop, outcome.history, brief, body);
    if (!outcome.setback) outcome.setback = objection_to(workshop, outcome, draft.faces, brief);
    if (!outcome.setback) return outcome;
    if (outcome.setback->obstacle == Obstacle::no_walls) return Outcome::failed(*outcome.setback);
    // A later attempt may have got far enough to know a better reason.
    if (!first || first->obstacle == Obstacle::no_cure) first = outcome.setback;
  }
  return Outcome::failed(first.value_or(Setback{}));
}

}  // namespace v3d::repair
