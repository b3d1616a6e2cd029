#include "repair/overlap_resolver.h"

#include "check/pair.h"
#include "repair/audit/audit.h"
#include "repair/solid.h"
#include "repair/steps/bodies.h"

namespace v3d::repair {
namespace {

struct NudgePlan {
  Step step = Step::share_wall;
  Nudge nudge = share_walls;
  Nearness nearness{};
};

/// How a tool is made larger than the body that it stands for.
struct Enlargement {
  double flush = 0;   ///< where the other body reaches beyond a face by no more than this, the face goes past it
  double margin = 0;  ///< by which all its faces come forward
};

/// How far beyond a face of the tool it must be moved to leave no blade of a body that is all but flush with it.
double offset_past(const RepairContext& context, const ShellMesh& tool, FaceIndex face, const Faces& body,
                   double flush) {
  const Vec3& normal = tool.normal(face);
  const Vec3 centre = middle(tool[face]);
  const Box box = tool.box(face).grown(flush);
  double offset = 0;
  for (const Face& other : body) {
    if (!box.meets(box_of(other)) || facing(other, normal) < 0.99) continue;
    // How far the other is beyond it, at each corner of either that is over the other.
    std::array<double, 2> range{Box::far, -Box::far};
    const auto take = [&](double height) { range = {std::min(range[0], height), std::max(range[1], height)}; };
    const Vec3 its_normal = unit_normal(other);
    const Vec3 its_centre = middle(other);
    for (const Point& p : other.rings[0]) {
      if (distance(to_vec(p), tool[face]) <= 2 * flush) take(dot(to_vec(p) - centre, normal));
    }
    for (const Point& p : tool[face].rings[0]) {
      if (distance(to_vec(p), other) <= 2 * flush) take(dot(its_centre - to_vec(p), its_normal));
    }
    if (range[1] > 1 && range[0] <= flush)
      offset = std::max(offset, std::min(range[1], flush) + context.coincidence_tol);
  }
  return offset;
}

class OverlapResolver {
 public:
  OverlapResolver(const RepairContext& context, const std::array<Partner, 2>& partners, bool are_members, bool joins)
      : context_(context),
        partners_(partners),
        are_members_(are_members),
        joins_(joins),
        faces_{partners[0].body.faces(), partners[1].body.faces()} {
    const double hairline = context.hairline();
    const double near = std::max(hairline, context.tolerance / 5);
    const double most = std::max(hairline, context.tolerance - hairline);
    for (const auto& [reach, weld] :
         {std::pair{near, std::min(2 * hairline, near)}, {near, near}, {most, near}, {most, most}}) {
      plans_.push_back({Step::share_wall, share_walls, {reach, weld, joins}});
      if (!are_members && reach == weld) plans_.push_back({Step::move_clear, move_clear, {reach}});
    }
  }

  Outcomes run() && {
    for (const bool is_hasty : {true, false}) {
      is_hasty_ = is_hasty;
      obstacle_ = Obstacle::no_cure;
      if (std::optional<Outcomes> found = with_any_plan(untouched())) return *std::move(found);
      if (std::optional<Outcomes> found = by_subtraction()) return *std::move(found);
      if (obstacle_ == Obstacle::same_space) break;
    }
    return {Outcome::failed({obstacle_}), Outcome{}};
  }

 private:
  [[nodiscard]] Outcomes untouched() const {
    const auto of = [](const Partner& partner) { return Outcome{{partner.body}, partner.history.continued()}; };
    return {of(partners_[0]), of(partners_[1])};
  }

  [[nodiscard]] ShellConstraints constraints_of(size_t partner) const {
    ShellConstraints constraints = partners_[partner].constraints;
    constraints.is_hasty = is_hasty_;
    constraints.neighbours = faces_[1 - partner];
    constraints.surfaces = constraints.installations = {};
    return constraints;
  }

  bool may_use(Step step) {
    if (context_.settings.skips(step)) obstacle_ = Obstacle::step_skipped;
    return !context_.settings.skips(step);
  }

  bool has_failed(const std::optional<RepairFailure>& failure) {
    if (failure && obstacle_ == Obstacle::no_cure) obstacle_ = failure->obstacle;
    return failure.has_value();
  }

  bool passes_audit(const Outcomes& outcomes) {
    for (size_t i = 0; i < 2; ++i) {
      if (outcomes[i].history.steps.empty()) continue;
      const bool is_other_changed = !outcomes[1 - i].history.steps.empty();
      const Faces neighbours = is_other_changed ? faces_of_all(outcomes[1 - i].bodies) : Faces();
      ShellConstraints constraints = constraints_of(i);
      if (is_other_changed) constraints.neighbours = neighbours;
      if (has_failed(audit(context_, faces_[i], {outcomes[i].bodies, outcomes[i].loose}, constraints).objection))
        return false;
    }
    return true;
  }

  /// The first two bodies, one of each outcome, that are not yet as they should be.
  [[nodiscard]] std::optional<std::array<size_t, 2>> conflict_in(const Outcomes& outcomes) const {
    for (size_t i = 0; i < outcomes[0].bodies.size(); ++i) {
      const auto one = context_.solid_of(outcomes[0].bodies[i]);
      for (size_t j = 0; j < outcomes[1].bodies.size(); ++j) {
        const auto other = context_.solid_of(outcomes[1].bodies[j]);
        if (!one || !other || context_.overlap(one, other)) return {{i, j}};
        if (joins_ && !Pair(context_.checks, *one, *other, context_.settings.overlap_tol).joined()) return {{i, j}};
      }
    }
    return {};
  }

  std::optional<Outcomes> with_any_plan(const Outcomes& start) {
    const auto conflict = conflict_in(start);
    if (!conflict) return passes_audit(start) ? std::optional(start) : std::nullopt;
    for (const NudgePlan& plan : plans_) {
      Outcomes outcomes = start;
      if (may_use(plan.step) && follow(plan, *conflict, outcomes) && passes_audit(outcomes)) return outcomes;
    }
    return {};
  }

  bool follow(const NudgePlan& plan, const std::array<size_t, 2>& first, Outcomes& outcomes) {
    size_t rounds_left = 3 + outcomes[0].bodies.size() + outcomes[1].bodies.size();
    for (std::optional conflict = first; conflict; conflict = conflict_in(outcomes)) {
      std::array<WorkingShell, 2> shells;
      for (size_t i = 0; i < 2; ++i) {
        shells[i] = {outcomes[i].history.continued(), outcomes[i].bodies[(*conflict)[i]].shells[0].faces};
        shells[i].snap(context_);
      }
      if (rounds_left-- == 0 || !plan.nudge(context_, shells[0], shells[1], plan.nearness)) return false;
      for (size_t i = 0; i < 2; ++i) {
        if (shells[i].steps.empty()) continue;
        if (!repair_again(outcomes[i], (*conflict)[i], std::move(shells[i]), constraints_of(i))) return false;
      }
    }
    return true;
  }

  bool repair_again(Outcome& outcome, size_t index, WorkingShell shell, const ShellConstraints& constraints) {
    Solid& body = outcome.bodies[index];
    body.shells[0].faces = shell.mesh.copies();
    outcome.history.add(shell);
    Outcome repaired = repair_solid(context_, body, std::move(shell.mesh), outcome.history, constraints);
    if (has_failed(repaired.failure) || repaired.bodies.size() != 1) return false;
    body = std::move(repaired.bodies[0]);
    outcome.history.add(std::move(repaired.history));
    append(outcome.loose, std::move(repaired.loose));
    return true;
  }

  /// The smaller loses what they have in common. Rounding the cut may put it back into the other; the last resort is to
  /// cut a little more.
  std::optional<Outcomes> by_subtraction() {
    if (joins_ || !may_use(Step::subtract)) return {};
    const size_t smaller = volume(faces_[0]) < volume(faces_[1]) ? 0 : 1;
    const double blade = std::min(1.5 * context_.min_thickness(), context_.tolerance);
    const double margin = 1.5 * context_.coincidence_tol;
    for (const size_t loser : {smaller, 1 - smaller}) {
      for (const Enlargement& enlargement :
           {Enlargement{blade, 0}, {0, 0}, {0.8 * context_.tolerance, 0}, {blade, margin}}) {
        if (enlargement.margin > 0 && (are_members_ || margin > context_.tolerance)) continue;
        Outcomes outcomes = untouched();
        outcomes[loser] = subtract(context_, partners_[loser].body, tool_against(loser, enlargement),
                                   partners_[loser].history, constraints_of(loser));
        if (has_failed(outcomes[loser].failure)) continue;
        if (!keeps_a_body(context_, partners_[loser].body, outcomes[loser].bodies, partners_[1 - loser].body))
          return without(smaller);
        if (std::optional<Outcomes> found = with_any_plan(outcomes)) return found;
      }
    }
    return {};
  }

  [[nodiscard]] Faces tool_against(size_t loser, const Enlargement& enlargement) const {
    Faces faces = faces_[1 - loser];
    for (Face& face : faces) face.origin = {};
    WorkingShell tool({}, std::move(faces));
    tool.snap(context_);
    List<FaceIndex, double> offsets(tool.mesh.past_faces().number(), enlargement.margin);
    for (const FaceIndex face : enlargement.flush > 0 ? tool.mesh.faces() : FaceList())
      offsets[face] = std::max(offsets[face], offset_past(context_, tool.mesh, face, faces_[loser], enlargement.flush));
    offset_faces(
        context_, tool, [&](FaceIndex face) { return offsets[face]; }, Step::subtract);
    return tool.mesh.copies();
  }

  /// One is within the other. A member of a composite may then go, since the composite is the same without it.
  std::optional<Outcomes> without(size_t inner) {
    obstacle_ = Obstacle::same_space;
    if (!are_members_ || !may_use(Step::drop_hidden)) return {};
    Outcomes outcomes = untouched();
    outcomes[inner].bodies.clear();
    outcomes[inner].history.record_at(Step::drop_hidden, faces_[inner][0]);
    return passes_audit(outcomes) ? std::optional(outcomes) : std::nullopt;
  }

  const RepairContext& context_;
  const std::array<Partner, 2>& partners_;
  bool are_members_;
  bool joins_;
  std::array<Faces, 2> faces_;  ///< of each, as they came
  bool is_hasty_ = false;
  std::vector<NudgePlan> plans_;  ///< the mildest first
  Obstacle obstacle_ = Obstacle::no_cure;
};

}  // namespace

Outcomes disentangle(const RepairContext& context, const std::array<Partner, 2>& partners, bool are_members) {
  return OverlapResolver(context, partners, are_members, false).run();
}

Outcomes bring_together(const RepairContext& context, const std::array<Partner, 2>& partners) {
  return OverlapResolver(context, partners, true, true).run();
}

}  // namespace v3d::repair
