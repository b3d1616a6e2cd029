#include "repair/fidelity.h"

#include "repair/space.h"

namespace v3d::repair {
namespace {

struct Alteration {
  const RepairContext& context;
  const Outcome& outcome;
  std::span<const Face> before;
  const ShellConstraints& constraints;
  Faces after{};
  double filled = 0;  ///< the area of what closes its holes
};

using Objection = std::optional<RepairFailure>;

Objection moves_too_far(const Alteration& change) {
  const RepairContext& context = change.context;
  const History& history = change.outcome.history;
  for (const StepRecord& note : history.steps) {
    if (note.moved > context.tolerance) return RepairFailure{Obstacle::beyond_tolerance, note.code, note.polygon};
  }
  std::set<Point> known;
  for_each_corner(change.before, [&](const Point& corner) { known.insert(corner); });
  for (const Face& face : change.after) {
    if (context.original.has(face)) continue;
    bool is_far = false;
    // Where two fillings cross, there is a vertex that has not moved and is far from everything.
    for_each_edge(face, [&](const Point& corner, const Point& /*next*/) {
      is_far = is_far || history.drift_at(corner) > context.tolerance ||
               (known.insert(corner).second && !context.original.is_near(corner, context.tolerance + 1));
    });
    if (is_far) return RepairFailure{Obstacle::beyond_tolerance, {}, face.origin};
  }
  return {};
}

Objection loses_a_surface(const Alteration& change) {
  const std::vector<Hidden> lost = lost_surfaces(change.context, change.outcome);
  if (lost.empty()) return {};
  return RepairFailure{change.after.empty() ? Obstacle::stays_open : Obstacle::loose_surface, {}, lost[0].face.origin};
}

/// A sheet that is a little bent can be closed behind, and is no body for that.
Objection is_a_sheet(const Alteration& change) {
  for (const Solid& body : change.outcome.bodies) {
    const Faces& faces = body.shells[0].faces;
    double invented = 0;
    for (const Face& face : faces) invented += face.origin ? 0 : area(face);
    const double thickness = 2 * volume(faces) / area(faces);
    if (change.filled > 0 && invented > area(faces) / 4 && thickness < 10 * change.context.coincidence_tol)
      return RepairFailure{change.outcome.bodies.size() > 1 ? Obstacle::loose_surface : Obstacle::stays_open,
                           Code::shell_not_closed, faces[0].origin};
  }
  return {};
}

Objection does_not_fit(const Alteration& change) {
  const std::vector<Solid>& bodies = change.outcome.bodies;
  const bool has_cavities = std::ranges::any_of(bodies, [](const Solid& body) { return body.shells.size() > 1; });
  if ((bodies.size() > 1 && !change.constraints.may_fall_apart) ||
      (has_cavities && !change.constraints.may_have_cavities))
    return RepairFailure{Obstacle::falls_apart, Code::multiple_connected_components};
  if (bodies.size() > 1 && change.context.settings.skips(Step::new_part))
    return RepairFailure{Obstacle::step_skipped, Code::multiple_connected_components};
  return {};
}

}  // namespace

// A roof alone says nothing of the building under it. What is not known to be a building may be a piece of terrain, so
// it must have walls like one, or be much more than its hole.
std::optional<RepairFailure> objection_to_filling(const RepairContext& context, const WorkingShell& working,
                                                  const ShellConstraints& constraints) {
  double given = 0;
  double filled = 0;
  double walls = 0;
  for (const Face& face : working.faces) {
    const double size = area(face);
    (face.origin ? given : filled) += size;
    if (face.origin && size > context.coincidence_tol * perimeter(face.rings[0]) && context.is_upright(face))
      walls += size;
  }
  if (constraints.is_building ? walls > 0 : walls > given / 6 || filled < 0.8 * given) return {};
  return RepairFailure{
      constraints.is_building ? Obstacle::no_walls : Obstacle::stays_open, Code::shell_not_closed, {}, true};
}

std::vector<Hidden> lost_surfaces(const RepairContext& context, const Outcome& outcome) {
  if (outcome.history.hidden.empty()) return {};
  std::vector<Space> spaces;
  for (const Solid& body : outcome.bodies) spaces.emplace_back(context, body.shells[0].faces);
  const double reach = std::max(context.tolerance, 2.0);
  const auto is_kept = [&](const Vec3& place) {
    context.checks.deadline.check();
    return std::ranges::any_of(spaces, [&](const Space& space) { return space.holds(place, reach); });
  };
  std::vector<Hidden> lost;
  std::ranges::copy_if(outcome.history.hidden, std::back_inserter(lost),
                       [&](const Hidden& hidden) { return !std::ranges::all_of(hidden.places, is_kept); });
  return lost;
}

std::optional<RepairFailure> objection_to(const RepairContext& context, const Outcome& outcome,
                                          std::span<const Face> before, const ShellConstraints& constraints) {
  Alteration change{context, outcome, before, constraints};
  for (const Solid& body : outcome.bodies) std::ranges::move(body.faces(), std::back_inserter(change.after));
  for (const StepRecord& note : outcome.history.steps) change.filled += note.step == Step::fill ? note.added : 0;
  for (const auto rule : {loses_a_surface, is_a_sheet, moves_too_far, does_not_fit}) {
    if (const Objection objection = rule(change)) return objection;
  }
  return {};
}

}  // namespace v3d::repair
