#include "check/pair.h"
#include "geometry/exact/disjoint_sets.h"
#include "repair/overlap_resolver.h"
#include "repair/working_primitive.h"

namespace v3d::repair {
namespace {

/// Some bodies, each with its solid. They keep their numbers while they are mended.
class SolidGroup {
 public:
  struct GroupedBody {
    WorkingPrimitive* working;
    size_t index;

    [[nodiscard]] Solid& body() const { return working->bodies[index]; }
    [[nodiscard]] Partner partner() const { return {body(), working->history, working->constraints}; }
  };

  /// Of those that `takes_part` picks, all that the checks would compare.
  SolidGroup(const RepairContext& context, std::span<WorkingPrimitive> primitives, const auto& takes_part)
      : context_(context) {
    for (WorkingPrimitive& working : primitives) {
      working.drop_empty_bodies();
      for (size_t i = 0; i < working.bodies.size(); ++i) {
        const auto solid = takes_part(working.bodies[i]) ? context.solid_of(working.bodies[i]) : nullptr;
        if (!solid) continue;
        members.push_back({&working, i});
        solids_.push_back(solid);
      }
    }
  }

  [[nodiscard]] bool has(Index i, Index j) const {
    return !members[i].body().shells.empty() && !members[j].body().shells.empty();
  }

  [[nodiscard]] Pair pair(Index i, Index j) const {
    return {context_.checks, *solids_[i], *solids_[j], context_.settings.overlap_tol};
  }
  [[nodiscard]] bool overlap(Index i, Index j) const { return context_.overlap(solids_[i], solids_[j]); }

  /// The pairs i < j whose boxes are at most `reach` apart.
  [[nodiscard]] std::vector<std::pair<Index, Index>> nearby(double reach) const {
    const double margin = std::ceil(reach / 2);
    return meeting_pairs(transformed(solids_, [&](const SolidPtr& solid) { return solid->box().grown(margin); }));
  }

  void replace(const std::array<Index, 2>& both, Outcomes outcomes, Code code) {
    for (size_t i = 0; i < 2; ++i) {
      const GroupedBody& member = members[both[i]];
      member.working->replace(member.index, std::move(outcomes[i]), code);
      if (member.body().shells.empty()) continue;
      if (const auto solid = context_.solid_of(member.body())) solids_[both[i]] = solid;
    }
  }

  std::vector<GroupedBody> members;

 private:
  const RepairContext& context_;
  std::vector<SolidPtr> solids_;
};

bool are_of_one_composite(const SolidGroup::GroupedBody& a, const SolidGroup::GroupedBody& b) {
  return a.working == b.working && !a.body().is_new_part && !b.body().is_new_part;
}

/// A cure for two may make a third overlap, so it goes on until a pass finds nothing.
std::optional<RepairFailure> keep_apart(const RepairContext& context, std::span<WorkingPrimitive> primitives,
                                        const auto& takes_part) {
  constexpr int most_passes = 8;
  for (int pass = 0;; ++pass) {
    SolidGroup group(context, primitives, takes_part);
    bool has_changed = false;
    for (const auto& [i, j] : group.nearby(0)) {
      if (!group.has(i, j)) continue;
      const SolidGroup::GroupedBody &a = group.members[i], &b = group.members[j];
      const bool is_within = are_of_one_composite(a, b);
      const Code code = !is_within                ? Code::buildingparts_overlap
                        : group.pair(i, j).same() ? Code::duplicated_solids
                                                  : Code::intersection_solids;
      if (context.settings.ignores(code) || (code != Code::duplicated_solids && !group.overlap(i, j))) continue;
      Outcomes outcomes = disentangle(context, {a.partner(), b.partner()}, is_within);
      if (outcomes[0].failure || pass == most_passes)
        return RepairFailure{outcomes[0].failure.value_or(RepairFailure{}).obstacle, code,
                             b.body().shells[0].faces[0].origin};
      group.replace({i, j}, std::move(outcomes), code);
      has_changed = true;
    }
    if (!has_changed) return {};
  }
}

/// Members that are too far from the largest group to be joined to it become parts.
std::optional<RepairFailure> hold_together(const RepairContext& context, WorkingPrimitive& working,
                                           const auto& takes_part) {
  constexpr Code code = Code::disconnected_solids;
  if (context.settings.ignores(code)) return {};
  SolidGroup group(context, {&working, 1}, takes_part);
  const double reach = context.tolerance + 2 * std::max(0.0, context.on_grid(context.settings.overlap_tol));
  const auto pairs = group.nearby(reach);
  DisjointSets groups(group.members.size());
  for (const auto& [i, j] : pairs) {
    if (groups.find(i) != groups.find(j) && group.pair(i, j).joined()) groups.join(i, j);
  }
  for (const auto& [i, j] : pairs) {
    if (groups.find(i) == groups.find(j)) continue;
    Outcomes outcomes = bring_together(context, {group.members[i].partner(), group.members[j].partner()});
    if (outcomes[0].failure) continue;
    group.replace({i, j}, std::move(outcomes), code);
    groups.join(i, j);
  }
  std::vector<double> volumes(group.members.size());
  for (Index i = 0; i < volumes.size(); ++i) volumes[groups.find(i)] += volume(group.members[i].body());
  const auto largest = static_cast<Index>(std::ranges::max_element(volumes) - volumes.begin());
  for (Index i = 0; i < volumes.size(); ++i) {
    if (groups.find(i) == largest) continue;
    Solid& body = group.members[i].body();
    const Face& face = body.shells[0].faces[0];
    if (!working.may_have_parts || working.type != PrimitiveType::composite_solid)
      return RepairFailure{Obstacle::falls_apart, code, face.origin};
    if (context.settings.skips(Step::new_part)) return RepairFailure{Obstacle::step_skipped, code, face.origin};
    working.history.record_at(Step::new_part, face, code);
    body.is_new_part = true;
  }
  return {};
}

}  // namespace

std::optional<RepairFailure> repair_composites(const RepairContext& context, WorkingPrimitive& working) {
  std::vector<Range<Index>> composites = context.feature.primitives[working.primitive].composites;
  if (working.type == PrimitiveType::composite_solid) composites.insert(composites.begin(), {0, 0});
  for (const Range<Index>& members : composites) {
    const auto takes_part = [&](const Solid& body) {
      return !body.is_new_part && (members.count == 0 || members.contains(body.origin));
    };
    // Joining two may push one into a third.
    for (const bool joins : {false, true, false}) {
      const auto failure =
          joins ? hold_together(context, working, takes_part) : keep_apart(context, {&working, 1}, takes_part);
      if (failure) return failure;
    }
  }
  return {};
}

std::optional<RepairFailure> repair_parts(const RepairContext& context, std::span<WorkingPrimitive> primitives) {
  constexpr int most_passes = 3;
  const auto count_notes = [&] {
    return sum_over(primitives, [](const WorkingPrimitive& working) { return working.history.steps.size(); });
  };
  for (int pass = 0; pass < most_passes; ++pass) {
    const size_t at_first = count_notes();
    if (const auto failure = keep_apart(context, primitives, [](const Solid& /*body*/) { return true; }))
      return failure;
    const size_t apart = count_notes();
    for (WorkingPrimitive& working : primitives) {
      const auto failure =
          apart > at_first && working.is_changed() ? repair_composites(context, working) : std::nullopt;
      if (failure) return failure;
    }
    if (count_notes() == apart) return {};
  }
  return RepairFailure{Obstacle::no_cure, Code::buildingparts_overlap};
}

}  // namespace v3d::repair
