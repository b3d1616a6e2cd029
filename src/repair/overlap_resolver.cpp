#include "repair/overlap_resolver.h"

#include "check/pair.h"
#include "repair/solid.h"
#include "repair/steps/contact.h"
#include "repair/steps/shrink.h"

namespace v3d::repair {
namespace {

struct Plan {
  Step step = Step::share_wall;
  Nudge nudge = share_walls;
  Nearness nearness{};
};

class OverlapResolver {
 public:
  OverlapResolver(const RepairContext& context, const std::array<Partner, 2>& partners, bool keeps_contact, bool joins)
      : context_(context), partners_(partners), keeps_contact_(keeps_contact), joins_(joins) {
    const double coincidence_tol = std::min(context.coincidence_tol, context.tolerance);
    const double near = std::max(coincidence_tol, context.tolerance / 5);
    const double most = std::max(coincidence_tol, context.tolerance - coincidence_tol);
    for (const auto& [reach, weld] :
         {std::pair{near, std::min(2 * coincidence_tol, near)}, {near, near}, {most, near}, {most, most}}) {
      plans_.push_back({Step::share_wall, share_walls, {reach, weld, joins}});
      if (!keeps_contact && reach == weld) plans_.push_back({Step::move_clear, move_clear, {reach}});
    }
  }

  Outcomes run() && {
    for (const bool is_hasty : {true, false}) {
      is_hasty_ = is_hasty;
      obstacle_ = Obstacle::no_cure;
      if (std::optional<Outcomes> found = with_any_plan(untouched())) return *std::move(found);
      if (std::optional<Outcomes> found = by_subtraction()) return *std::move(found);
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
    return constraints;
  }

  bool may_use(Step step) {
    if (context_.settings.skips(step)) obstacle_ = Obstacle::step_skipped;
    return !context_.settings.skips(step);
  }

  bool has_failed(const Outcome& outcome) {
    if (outcome.failure && obstacle_ == Obstacle::no_cure) obstacle_ = outcome.failure->obstacle;
    return outcome.failure.has_value();
  }

  /// The first two bodies, one of each outcome, that are not yet as they should be.
  [[nodiscard]] std::optional<std::array<size_t, 2>> conflict_in(const Outcomes& outcomes) const {
    for (size_t i = 0; i < outcomes[0].bodies.size(); ++i) {
      const std::optional<IndexedSolid> one = context_.solid_of(outcomes[0].bodies[i]);
      for (size_t j = 0; j < outcomes[1].bodies.size(); ++j) {
        const std::optional<IndexedSolid> other = context_.solid_of(outcomes[1].bodies[j]);
        if (!one || !other) return {{i, j}};
        Pair pair(context_.checks, *one, *other, context_.settings.overlap_tol);
        if (pair.overlap() || (joins_ && !pair.joined())) return {{i, j}};
      }
    }
    return {};
  }

  std::optional<Outcomes> with_any_plan(const Outcomes& start) {
    for (const Plan& plan : plans_) {
      Outcomes outcomes = start;
      if (may_use(plan.step) && follow(plan, outcomes)) return outcomes;
    }
    return {};
  }

  bool follow(const Plan& plan, Outcomes& outcomes) {
    const size_t most_rounds = 3 + outcomes[0].bodies.size() + outcomes[1].bodies.size();
    for (size_t round = 0;; ++round) {
      const auto conflict = conflict_in(outcomes);
      if (!conflict) return true;
      std::array<WorkingShell, 2> shells;
      for (size_t i = 0; i < 2; ++i) {
        shells[i] = {outcomes[i].history.continued(), outcomes[i].bodies[(*conflict)[i]].shells[0].faces};
        shells[i].snap(context_);
      }
      if (round == most_rounds || !plan.nudge(context_, shells[0], shells[1], plan.nearness)) return false;
      for (size_t i = 0; i < 2; ++i) {
        if (!shells[i].steps.empty() && !repair_again(outcomes[i], (*conflict)[i], shells[i], constraints_of(i)))
          return false;
      }
    }
  }

  bool repair_again(Outcome& outcome, size_t index, WorkingShell& working, const ShellConstraints& constraints) {
    Solid& body = outcome.bodies[index];
    body.shells[0].faces = std::move(working.faces);
    outcome.history.add(working);
    Outcome repaired = repair_solid(context_, body, outcome.history, constraints);
    if (has_failed(repaired) || repaired.bodies.size() != 1) return false;
    body = std::move(repaired.bodies[0]);
    outcome.history.add(repaired.history);
    return true;
  }

  /// The smaller loses what they have in common, unless nothing would be left of it. Rounding the cut may put it back
  /// into the other; the last resort is to cut a little more.
  std::optional<Outcomes> by_subtraction() {
    if (joins_ || !may_use(Step::subtract)) return {};
    const size_t smaller = volume(partners_[0].body.faces()) < volume(partners_[1].body.faces()) ? 0 : 1;
    int vanishing = 0;
    for (const size_t loser : {smaller, 1 - smaller}) {
      for (const double margin : {0.0, 1.5 * context_.coincidence_tol}) {
        if (margin > 0 && (keeps_contact_ || margin > context_.tolerance)) continue;
        Outcomes outcomes = untouched();
        outcomes[loser] = less_the_other(loser, margin);
        if (has_failed(outcomes[loser])) continue;
        if (is_next_to_nothing(outcomes[loser].bodies)) {
          ++vanishing;
          break;
        }
        if (!conflict_in(outcomes)) return outcomes;
        if (std::optional<Outcomes> found = with_any_plan(outcomes)) return found;
      }
    }
    return vanishing == 2 ? without(smaller) : std::nullopt;
  }

  [[nodiscard]] Outcome less_the_other(size_t loser, double margin) const {
    WorkingShell tool{{}, partners_[1 - loser].body.faces()};
    for (Face& face : tool.faces) face.origin = {};
    margin > 0 ? shrink(context_, tool, -margin, Step::subtract) : tool.snap(context_);
    const Partner& partner = partners_[loser];
    return subtract(context_, partner.body, tool.faces, partner.history, constraints_of(loser));
  }

  [[nodiscard]] bool is_next_to_nothing(const std::vector<Solid>& bodies) const {
    return std::ranges::all_of(bodies, [&](const Solid& body) {
      const Faces faces = body.faces();
      return volume(faces) <= context_.coincidence_tol * area(faces);
    });
  }

  /// Each is all within the other, so one is a copy.
  std::optional<Outcomes> without(size_t copy) {
    if (!may_use(Step::drop_hidden)) return {};
    Outcomes outcomes = untouched();
    const Faces faces = partners_[copy].body.faces();
    outcomes[copy].bodies.clear();
    outcomes[copy].history.steps.push_back(
        {.step = Step::drop_hidden, .polygon = faces[0].origin, .location = middle(faces[0]), .removed = area(faces)});
    return outcomes;
  }

  const RepairContext& context_;
  const std::array<Partner, 2>& partners_;
  bool keeps_contact_;
  bool joins_;
  bool is_hasty_ = false;
  std::vector<Plan> plans_;  ///< the mildest first
  Obstacle obstacle_ = Obstacle::no_cure;
};

}  // namespace

Outcomes disentangle(const RepairContext& context, const std::array<Partner, 2>& partners, bool keeps_contact) {
  return OverlapResolver(context, partners, keeps_contact, false).run();
}

Outcomes bring_together(const RepairContext& context, const std::array<Partner, 2>& partners) {
  return OverlapResolver(context, partners, true, true).run();
}

}  // namespace v3d::repair
