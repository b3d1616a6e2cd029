#include "repair/overlaps.h"

#include "check/pair.h"
#include "geometry/exact/disjoint_sets.h"
#include "repair/couple.h"

namespace v3d::repair {
namespace {

/// Some bodies, each with its solid. They keep their numbers while they are mended.
class Company {
 public:
  struct Member {
    Sketch* sketch;
    size_t index;

    [[nodiscard]] Body& body() const { return sketch->bodies[index]; }
    [[nodiscard]] Partner partner() const { return {body(), sketch->history, sketch->brief}; }
  };

  /// Of those that `takes_part` picks, all that the checks would compare.
  Company(const Workshop& workshop, std::span<Sketch> sketches, const auto& takes_part) : workshop_(workshop) {
    for (Sketch& sketch : sketches) {
      sketch.drop_empty_bodies();
      for (size_t i = 0; i < sketch.bodies.size(); ++i) {
        std::optional<IndexedSolid> solid =
            takes_part(sketch.bodies[i]) ? workshop.solid_of(sketch.bodies[i]) : std::nullopt;
        if (!solid) continue;
        members.push_back({&sketch, i});
        solids.push_back(*std::move(solid));
      }
    }
  }

  [[nodiscard]] bool has(Index i, Index j) const {
    return !members[i].body().shells.empty() && !members[j].body().shells.empty();
  }

  [[nodiscard]] Pair pair(Index i, Index j) const {
    return {workshop_.context, solids[i], solids[j], workshop_.settings.overlap_tol};
  }

  void replace(const std::array<Index, 2>& both, Outcomes outcomes, Code code) {
    for (size_t i = 0; i < 2; ++i) {
      const Member& member = members[both[i]];
      member.sketch->replace(member.index, std::move(outcomes[i]), code);
      if (member.body().shells.empty()) continue;
      if (auto solid = workshop_.solid_of(member.body())) solids[both[i]] = *std::move(solid);
    }
  }

  std::vector<Member> members;
  std::vector<IndexedSolid> solids;

 private:
  const Workshop& workshop_;
};

bool are_of_one_composite(const Company::Member& a, const Company::Member& b) {
  return a.sketch == b.sketch && !a.body().is_new_part && !b.body().is_new_part;
}

/// A cure for two may make a third overlap, so it goes on until a pass finds nothing.
std::optional<Setback> keep_apart(const Workshop& workshop, std::span<Sketch> sketches, const auto& takes_part) {
  constexpr int most_passes = 8;
  for (int pass = 0;; ++pass) {
    Company company(workshop, sketches, takes_part);
    bool has_changed = false;
    for (const auto& [i, j] : nearby_pairs(company.solids)) {
      if (!company.has(i, j)) continue;
      const Company::Member &a = company.members[i], &b = company.members[j];
      const bool is_within = are_of_one_composite(a, b);
      const Code code = !is_within                  ? Code::buildingparts_overlap
                        : company.pair(i, j).same() ? Code::duplicated_solids
                                                    : Code::intersection_solids;
      if (workshop.settings.ignores(code) || (code != Code::duplicated_solids && !company.pair(i, j).overlap()))
        continue;
      Outcomes outcomes = disentangle(workshop, {a.partner(), b.partner()}, is_within);
      if (outcomes[0].setback || pass == most_passes)
        return Setback{outcomes[0].setback.value_or(Setback{}).obstacle, code, b.body().shells[0].faces[0].origin};
      company.replace({i, j}, std::move(outcomes), code);
      has_changed = true;
    }
    if (!has_changed) return {};
  }
}

/// Members that are too far from the largest group to be joined to it become parts.
std::optional<Setback> hold_together(const Workshop& workshop, Sketch& sketch, const auto& takes_part) {
  constexpr Code code = Code::disconnected_solids;
  if (workshop.settings.ignores(code)) return {};
  Company company(workshop, {&sketch, 1}, takes_part);
  const double reach = workshop.tolerance + 2 * std::max(0.0, workshop.on_grid(workshop.settings.overlap_tol));
  const auto pairs = nearby_pairs(company.solids, reach);
  DisjointSets groups(company.members.size());
  for (const auto& [i, j] : pairs) {
    if (groups.find(i) != groups.find(j) && company.pair(i, j).joined()) groups.join(i, j);
  }
  for (const auto& [i, j] : pairs) {
    if (groups.find(i) == groups.find(j)) continue;
    Outcomes outcomes = bring_together(workshop, {company.members[i].partner(), company.members[j].partner()});
    if (outcomes[0].setback) continue;
    company.replace({i, j}, std::move(outcomes), code);
    groups.join(i, j);
  }
  std::vector<double> volumes(company.members.size());
  for (Index i = 0; i < volumes.size(); ++i) volumes[groups.find(i)] += volume(company.members[i].body().faces());
  const auto largest = static_cast<Index>(std::ranges::max_element(volumes) - volumes.begin());
  for (Index i = 0; i < volumes.size(); ++i) {
    if (groups.find(i) == largest) continue;
    Body& body = company.members[i].body();
    const Face& face = body.shells[0].faces[0];
    if (!sketch.may_have_parts || sketch.type != PrimitiveType::composite_solid)
      return Setback{Obstacle::falls_apart, code, face.origin};
    if (workshop.settings.skips(Step::new_part)) return Setback{Obstacle::step_skipped, code, face.origin};
    sketch.history.notes.push_back(
        {.step = Step::new_part, .polygon = face.origin, .location = middle(face), .code = code});
    body.is_new_part = true;
  }
  return {};
}

}  // namespace

std::optional<Setback> mend_composites(const Workshop& workshop, Sketch& sketch) {
  std::vector<Range<Index>> composites = workshop.feature.primitives[sketch.primitive].composites;
  if (sketch.type == PrimitiveType::composite_solid) composites.insert(composites.begin(), {0, 0});
  for (const Range<Index>& members : composites) {
    const auto takes_part = [&](const Body& body) {
      return !body.is_new_part && (members.count == 0 || members.contains(body.origin));
    };
    // Joining two may push one into a third.
    for (const bool joins : {false, true, false}) {
      const auto setback =
          joins ? hold_together(workshop, sketch, takes_part) : keep_apart(workshop, {&sketch, 1}, takes_part);
      if (setback) return setback;
    }
  }
  return {};
}

std::optional<Setback> mend_parts(const Workshop& workshop, std::span<Sketch> sketches) {
  constexpr int most_passes = 3;
  const auto count_notes = [&] {
    size_t count = 0;
    for (const Sketch& sketch : sketches) count += sketch.history.notes.size();
    return count;
  };
  for (int pass = 0; pass < most_passes; ++pass) {
    const size_t at_first = count_notes();
    if (const auto setback = keep_apart(workshop, sketches, [](const Body& /*body*/) { return true; })) return setback;
    const size_t apart = count_notes();
    for (Sketch& sketch : sketches) {
      const auto setback = apart > at_first && sketch.is_changed() ? mend_composites(workshop, sketch) : std::nullopt;
      if (setback) return setback;
    }
    if (count_notes() == apart) return {};
  }
  return Setback{Obstacle::no_cure, Code::buildingparts_overlap};
}

}  // namespace v3d::repair
