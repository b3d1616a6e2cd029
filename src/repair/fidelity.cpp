#include "repair/fidelity.h"

#include "repair/space.h"

namespace v3d::repair {
namespace {

struct Alteration {
  const Workshop& workshop;
  const Outcome& outcome;
  std::span<const Face> before;
  const Brief& brief;
  Faces after{};
  double filled = 0;  ///< the area of what closes its holes
};

using Objection = std::optional<Setback>;

Objection moves_too_far(const Alteration& change) {
  const Workshop& workshop = change.workshop;
  const History& history = change.outcome.history;
  for (const Note& note : history.notes) {
    if (note.moved > workshop.tolerance) return Setback{Obstacle::beyond_tolerance, note.code, note.polygon};
  }
  std::set<Point> known;
  for_each_corner(change.before, [&](const Point& corner) { known.insert(corner); });
  for (const Face& face : change.after) {
    if (workshop.original.has(face)) continue;
    bool is_far = false;
    // Where two fillings cross, there is a vertex that has not moved and is far from everything.
    for_each_edge(face, [&](const Point& corner, const Point& /*next*/) {
      is_far = is_far || history.drift_at(corner) > workshop.tolerance ||
               (known.insert(corner).second && !workshop.original.is_near(corner, workshop.tolerance + 1));
    });
    if (is_far) return Setback{Obstacle::beyond_tolerance, {}, face.origin};
  }
  return {};
}

Objection loses_a_surface(const Alteration& change) {
  const std::vector<Hidden> lost = lost_surfaces(change.workshop, change.outcome);
  if (lost.empty()) return {};
  return Setback{change.after.empty() ? Obstacle::stays_open : Obstacle::loose_surface, {}, lost[0].face.origin};
}

/// A sheet that is a little bent can be closed behind, and is no body for that.
Objection is_a_sheet(const Alteration& change) {
  for (const Body& body : change.outcome.bodies) {
    const Faces& faces = body.shells[0].faces;
    double invented = 0;
    for (const Face& face : faces) invented += face.origin ? 0 : area(face);
    const double thickness = 2 * volume(faces) / area(faces);
    if (change.filled > 0 && invented > area(faces) / 4 && thickness < 10 * change.workshop.hair)
      return Setback{change.outcome.bodies.size() > 1 ? Obstacle::loose_surface : Obstacle::stays_open,
                     Code::shell_not_closed, faces[0].origin};
  }
  return {};
}

Objection does_not_fit(const Alteration& change) {
  const std::vector<Body>& bodies = change.outcome.bodies;
  const bool has_cavities = std::ranges::any_of(bodies, [](const Body& body) { return body.shells.size() > 1; });
  if ((bodies.size() > 1 && !change.brief.may_fall_apart) || (has_cavities && !change.brief.may_have_cavities))
    return Setback{Obstacle::falls_apart, Code::multiple_connected_components};
  if (bodies.size() > 1 && change.workshop.settings.skips(Step::new_part))
    return Setback{Obstacle::step_skipped, Code::multiple_connected_components};
  return {};
}

}  // namespace

// A roof alone says nothing of the building under it. What is not known to be a building may be a piece of terrain, so
// it must have walls like one, or be much more than its hole.
std::optional<Setback> objection_to_filling(const Workshop& workshop, const Draft& draft, const Brief& brief) {
  double given = 0;
  double filled = 0;
  double walls = 0;
  for (const Face& face : draft.faces) {
    const double size = area(face);
    (face.origin ? given : filled) += size;
    if (face.origin && size > workshop.hair * perimeter(face.rings[0]) && workshop.is_upright(face)) walls += size;
  }
  if (brief.is_building ? walls > 0 : walls > given / 6 || filled < 0.8 * given) return {};
  return Setback{brief.is_building ? Obstacle::no_walls : Obstacle::stays_open, Code::shell_not_closed, {}, true};
}

std::vector<Hidden> lost_surfaces(const Workshop& workshop, const Outcome& outcome) {
  if (outcome.history.hidden.empty()) return {};
  std::vector<Space> spaces;
  for (const Body& body : outcome.bodies) spaces.emplace_back(workshop, body.shells[0].faces);
  const double reach = std::max(workshop.tolerance, 2.0);
  const auto is_kept = [&](const Vec3& place) {
    workshop.context.deadline.check();
    return std::ranges::any_of(spaces, [&](const Space& space) { return space.holds(place, reach); });
  };
  std::vector<Hidden> lost;
  std::ranges::copy_if(outcome.history.hidden, std::back_inserter(lost),
                       [&](const Hidden& hidden) { return !std::ranges::all_of(hidden.places, is_kept); });
  return lost;
}

std::optional<Setback> objection_to(const Workshop& workshop, const Outcome& outcome, std::span<const Face> before,
                                    const Brief& brief) {
  Alteration change{workshop, outcome, before, brief};
  for (const Body& body : outcome.bodies) std::ranges::move(body.faces(), std::back_inserter(change.after));
  for (const Note& note : outcome.history.notes) change.filled += note.step == Step::fill ? note.added : 0;
  for (const auto rule : {loses_a_surface, is_a_sheet, moves_too_far, does_not_fit}) {
    if (const Objection objection = rule(change)) return objection;
  }
  return {};
}

}  // namespace v3d::repair
