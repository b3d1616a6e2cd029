#include "check/composite.h"

#include <set>

#include "check/cap.h"
#include "check/pair.h"
#include "geometry/exact/disjoint_sets.h"

namespace v3d {
namespace {

struct Members {
  const Context& context;
  std::span<const IndexedSolid> solids;
  std::span<const ValidSolids::Origin> origins;
  bool are_all_there;
  std::vector<std::pair<Index, Index>> nearby = nearby_pairs(solids);
  std::set<Index> copies{};

  [[nodiscard]] Vec3 point_on(Index solid) const { return solids[solid].facets()[0].centre(); }

  [[nodiscard]] Error between(Error error, Index i, Index j) const {
    error.place = origins[i].place;
    error.other = origins[j].place;
    return error;
  }
};

void repeated_solids(Members& members, Findings& found) {
  CappedErrors errors(found.errors);
  for (const auto& [i, j] : members.nearby) {
    if (errors.is_past_limit() && members.copies.contains(j)) continue;
    if (!Pair(members.context, members.solids[i], members.solids[j]).same()) continue;
    errors.add(members.between({.location = members.point_on(j)}, i, j));
    members.copies.insert(j);
  }
}

void overlapping_solids(Members& members, Findings& found) {
  CappedErrors errors(found.errors);
  for (const auto& [i, j] : members.nearby) {
    if (errors.is_past_limit()) return;
    if (members.copies.contains(i) || members.copies.contains(j)) continue;
    Pair pair(members.context, members.solids[i], members.solids[j], members.context.settings.overlap_tol);
    if (!pair.overlap()) continue;
    const Error error = members.between(pair.overlap_error(Code::intersection_solids), i, j);
    const auto is_in_doubt = [&, a = i, b = j] {
      return may_come_from_warp(error, members.origins[a].warps, members.origins[b].warps);
    };
    if (!found.withholds(is_in_doubt)) errors.add(error);
  }
}

/// Whether a warped polygon, once it is flat, may touch a solid of another group.
bool may_be_joined_by_warp(const Members& members, DisjointSets<>& groups, double reach) {
  for (Index i = 0; i < members.solids.size(); ++i) {
    for (const Warp& warp : members.origins[i].warps) {
      members.context.deadline.check();
      for (Index j = 0; j < members.solids.size(); ++j) {
        if (groups.find(i) != groups.find(j) && warp.box.grown(reach).meets(members.solids[j].box())) return true;
      }
    }
  }
  return false;
}

/// One error for each group of solids but the largest. The interior of each solid is connected, so that of the
/// union is exactly if a chain of shared volume or area leads from each solid to each other.
void loose_groups(Members& members, Findings& found) {
  if (found.withholds([&] { return !members.are_all_there; })) return;
  const Context& context = members.context;
  const auto solids = members.solids;
  const Decimal tolerance = context.settings.overlap_tol;
  const double reach = std::max(0.0, 2 * to_double(context.on_grid(tolerance)));
  DisjointSets groups(solids.size());
  for (const auto& [i, j] : nearby_pairs(solids, reach)) {
    if (groups.find(i) != groups.find(j) && Pair(context, solids[i], solids[j], tolerance).joined()) groups.join(i, j);
  }
  if (found.withholds([&] { return may_be_joined_by_warp(members, groups, reach); })) return;
  std::vector<Index> sizes(solids.size());
  for (Index i = 0; i < solids.size(); ++i) ++sizes[groups.find(i)];
  *std::ranges::max_element(sizes) = 0;
  for (Index i = 0; i < solids.size(); ++i) {
    if (sizes[i] == 0) continue;
    found.errors.push_back({.place = members.origins[i].place, .location = members.point_on(i)});
    if (reach > 0) found.errors.back().tolerance = to_double(tolerance);
  }
}

/// The rules for a CompositeSolid, in the order of the standard.
constexpr auto composite_rules = std::to_array<Rule<Members>>({
    {Code::duplicated_solids, repeated_solids, Leaves::all},
    {Code::intersection_solids, overlapping_solids, Leaves::all},
    {Code::disconnected_solids, loose_groups, Leaves::all},
});

}  // namespace

Findings check_composite(const Context& context, const ValidSolids& known, Range<Index> members, bool are_sound) {
  const auto position_of = [&](Index solid) {
    const auto number = [](const ValidSolids::Origin& origin) { return static_cast<Index>(origin.place.solid.index); };
    return static_cast<size_t>(std::ranges::lower_bound(known.origins, solid, {}, number) - known.origins.begin());
  };
  const size_t first = position_of(members.first);
  const size_t count = position_of(members.past()) - first;
  REQUIRE(count == members.count || !are_sound);
  if (count == 0) return {.is_complete = false};
  Members subject{context, std::span(known.solids).subspan(first, count),
                  std::span(known.origins).subspan(first, count), count == members.count};
  Findings found = Findings::above(are_sound);
  found.is_complete = subject.are_all_there;
  apply(composite_rules, subject, context.settings, found);
  return found;
}

}  // namespace v3d
