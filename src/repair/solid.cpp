#include "repair/solid.h"

#include "repair/shell.h"
#include "repair/steps/bodies.h"

namespace v3d::repair {
namespace {

/// The largest body is the old one, and shells that have a polygon of an old shell are that shell.
void inherit(std::vector<Solid>& bodies, const Solid& old) {
  if (bodies.empty()) return;
  bodies[0].origin = old.origin;
  bodies[0].is_new_part = old.is_new_part;
  bodies[0].shells[0].origin = old.shells[0].origin;
  std::map<PolygonIndex, Index> cavities;
  for (const Shell& shell : std::span(old.shells).subspan(1)) {
    for (const Face& face : shell.faces) cavities.emplace(face.origin, shell.origin);
  }
  cavities.erase(PolygonIndex());
  std::set<Index> taken;
  for (Shell& shell : std::span(bodies[0].shells).subspan(1)) {
    const auto found = cavities.find(shell.faces[0].origin);
    shell.origin = found != cavities.end() && taken.insert(found->second).second ? found->second : no_index;
  }
}

class SolidRepair {
 public:
  SolidRepair(const RepairContext& context, const History& before, const ShellConstraints& constraints)
      : context_(context), constraints_(constraints), result_{.history = before.continued()} {}

  Outcome run(const Solid& body, ShellMesh outer) && {
    take(repair_shell(context_, body.shells[0].faces, {result_.history.continued(), std::move(outer)}, constraints_));
    for (const Shell& shell : std::span(body.shells).subspan(1)) {
      if (!result_.failure) add_inner_shell(shell);
    }
    return std::move(*this).finish(body);
  }

  Outcome subtract(const Solid& body, std::span<const Face> tool) && {
    const Faces faces = body.faces();
    WorkingShell shell(result_.history.continued(), faces);
    if (!carve(context_, shell, tool, Step::subtract)) return Outcome::failed({});
    take(repair_shell(context_, faces, std::move(shell), constraints_));
    return std::move(*this).finish(body);
  }

 private:
  /// For faces that no step has touched yet.
  [[nodiscard]] Outcome repair_faces(const Faces& faces, const ShellConstraints& constraints) const {
    return repair_shell(context_, faces, {result_.history.continued(), faces}, constraints);
  }

  void take(Outcome outcome) {
    result_.failure = outcome.failure;
    result_.history.add(std::move(outcome.history));
    append(result_.loose, std::move(outcome.loose));
    append(result_.bodies, std::move(outcome.bodies));
  }

  /// One that faces outward and is not within the outer shell is no cavity, but a further body.
  void add_inner_shell(const Shell& shell) {
    const auto holds = [](const Faces& faces) {
      return [&](const Solid& body) { return is_mostly_within(faces, body.shells[0].faces); };
    };
    const ShellConstraints alone{.may_have_loose_surfaces = true, .may_fall_apart = true};
    Outcome repaired = repair_faces(reversed(shell.faces), alone);
    if (repaired.failure && repaired.failure->obstacle == Obstacle::no_volume)
      repaired = set_aside(context_, {{shell}});
    append(result_.loose, std::move(repaired.loose));
    const bool faced_outward = !shell.faces.empty() && volume(shell.faces) > 0;
    result_.failure = repaired.failure;
    for (Solid& space : repaired.bodies) {
      Faces& faces = space.shells[0].faces;
      if (result_.bodies.empty()) return void(result_.failure = RepairFailure{Obstacle::no_area});
      const auto around = std::ranges::find_if(result_.bodies, holds(faces));
      if (faced_outward && around == result_.bodies.end()) {
        std::erase_if(repaired.history.steps,
                      [](const StepRecord& note) { return note.code == Code::wrong_orientation_shell; });
        outer_bodies_.push_back(std::move(faces));
      } else {
        (around == result_.bodies.end() ? result_.bodies[0] : *around).shells.push_back({reversed(std::move(faces))});
      }
    }
    result_.history.add(repaired.history);
  }

  Outcome finish(const Solid& old) && {
    if (!outer_bodies_.empty() && !result_.failure) unite_with_outer_bodies();
    size_t rounds_left = 8;
    for (const Solid& body : result_.bodies) rounds_left += body.shells.size();
    for (size_t i = 0; i < result_.bodies.size() && !result_.failure;) {
      const Solid& body = result_.bodies[i];
      const Errors errors = body.shells.size() > 1 ? context_.faults({&body, 1}, constraints_.type) : Errors();
      if (errors.empty()) {
        ++i;
      } else if (rounds_left-- == 0 || !cure(i, errors[0])) {
        result_.failure = result_.failure.value_or(RepairFailure{.code = errors[0].code});
      }
    }
    if (!result_.failure && result_.bodies.size() > 1 && !constraints_.may_fall_apart)
      result_.failure = {Obstacle::falls_apart, Code::inner_shell_outside};
    if (result_.failure) return Outcome::failed(*result_.failure);
    inherit(result_.bodies, old);
    return std::move(result_);
  }

  void unite_with_outer_bodies() {
    for (Solid& body : std::exchange(result_.bodies, {})) outer_bodies_.insert(outer_bodies_.begin(), body.faces());
    Faces all;
    for (Faces& faces : outer_bodies_) append(all, std::move(faces));
    take(repair_faces(all, constraints_));
  }

  bool may_use(Step step, Code code) {
    if (context_.settings.skips(step)) result_.failure = {Obstacle::step_skipped, code};
    return !result_.failure;
  }

  bool cure(size_t index, const Error& error) {
    Solid& body = result_.bodies[index];
    const auto faulty = body.shells.begin() + std::max(0, (error.other ? *error.other : error.place).shell.index);
    switch (error.code) {
      case Code::duplicated_shells:
        if (!may_use(Step::drop_hidden, error.code)) return false;
        result_.history.record_at(Step::drop_hidden, faulty->faces[0], error.code);
        body.shells.erase(faulty);
        return true;
      case Code::inner_shell_outside:
        if (!may_use(Step::turn, error.code) || !may_use(Step::new_part, error.code)) return false;
        outer_bodies_ = {reversed(std::move(faulty->faces))};
        result_.history.record_at(Step::turn, outer_bodies_[0][0], error.code);
        body.shells.erase(faulty);
        result_.bodies.push_back({.shells = {{outer_bodies_[0]}}});
        return true;
      case Code::intersection_shells:
        return may_use(Step::subtract, error.code) && hollow_out(index);
      case Code::solid_interior_disconnected:
        return may_use(Step::part_edge, error.code) && draw_cavities_back(body);
      default:
        return false;
    }
  }

  /// The outer shell less the union of its cavities.
  bool hollow_out(size_t index) {
    Solid body = std::move(result_.bodies[index]);
    result_.bodies.erase(result_.bodies.begin() + static_cast<std::ptrdiff_t>(index));
    const Faces input = body.faces();
    WorkingShell shell(result_.history.continued(), std::move(body.shells[0].faces));
    body.shells.erase(body.shells.begin());
    const Faces tool = reversed(body.faces());
    if (!carve(context_, shell, tool, Step::subtract)) return false;
    shell.name_code(Code::intersection_shells);
    ShellConstraints constraints = constraints_;
    constraints.neighbours = tool;
    take(repair_shell(context_, input, std::move(shell), constraints));
    std::ranges::stable_sort(result_.bodies, std::greater(),
                             [](const Solid& one) { return volume(one.shells[0].faces); });
    return !result_.failure;
  }

  bool draw_cavities_back(Solid& body) {
    for (Shell& shell : std::span(body.shells).subspan(1)) {
      const Faces input = reversed(shell.faces);
      WorkingShell cavity(result_.history.continued(), input);
      cavity.snap(context_);
      offset_faces(
          context_, cavity, [&](FaceIndex /*face*/) { return -1.5 * context_.coincidence_tol; }, Step::part_edge);
      cavity.name_code(Code::solid_interior_disconnected);
      Outcome repaired = repair_shell(context_, input, std::move(cavity), {});
      result_.failure = repaired.failure;
      if (repaired.bodies.size() != 1) return false;
      result_.history.add(repaired.history);
      shell.faces = reversed(std::move(repaired.bodies[0].shells[0].faces));
    }
    return true;
  }

  const RepairContext& context_;
  const ShellConstraints& constraints_;
  Outcome result_;
  std::vector<Faces> outer_bodies_;  ///< that were given as inner shells
};

}  // namespace

Outcome repair_solid(const RepairContext& context, const Solid& body, ShellMesh outer, const History& before,
                     const ShellConstraints& constraints) {
  return SolidRepair(context, before, constraints).run(body, std::move(outer));
}

Outcome set_aside(const RepairContext& context, const Solid& body) {
  WorkingShell shell({}, body.faces());
  for (const FaceIndex face : shell.mesh.faces()) shell.take_out(face);
  Outcome outcome{.history = std::move(shell)};
  outcome.loose = loose_surfaces_of(context, outcome, {});
  return outcome;
}

Outcome subtract(const RepairContext& context, const Solid& body, std::span<const Face> tool, const History& before,
                 const ShellConstraints& constraints) {
  return SolidRepair(context, before, constraints).subtract(body, tool);
}

}  // namespace v3d::repair
