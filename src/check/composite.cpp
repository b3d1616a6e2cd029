#include "check/composite.h"

#include "check/pair.h"
#include "geometry/exact/disjoint_sets.h"

namespace v3d {
namespace {

struct Members {
  const Context& context;
  std::span<const IndexedSolid> solids;
  std::span<const ValidSolids::Origin> origins;
  std::vector<std::pair<Index, Index>> nearby = nearby_pairs(solids);

  [[nodiscard]] Vec3 point_on(Index solid) const { return solids[solid].facets()[0].centre(); }

  [[nodiscard]] Error between(Error error, Index i, Index j) const {
    error.place = origins[i].place;
    error.other = origins[j].place;
    return error;
  }
};

void repeated_solids(Members& members, Findings& found) {
  for (const auto& [i, j] : members.nearby) {
    if (!Pair(members.context, members.solids[i], members.solids[j]).same()) continue;
    found.errors.push_back(members.between({.location = members.point_on(j)}, i, j));
  }
}

void overlapping_solids(Members& members, Findings& found) {
  for (const auto& [i, j] : members.nearby) {
    Pair pair(members.context, members.solids[i], members.solids[j], members.context.settings.overlap_tol);
    if (!pair.overlap()) continue;
    found.errors.push_back(members.between(pair.overlap_error(Code::intersection_solids), i, j));
  }
}

/// One error for each group of solids but the largest. The interior of each solid is connected, so that of the
/// union is exactly if a chain of shared volume or area leads from each solid to each other.
void loose_groups(Members& members, Findings& found) {
  const Context& context = members.context;
  const auto solids = members.solids;
  const Decimal tolerance = context.settings.overlap_tol;
  const double reach = std::max(0.0, 2 * to_double(context.on_grid(tolerance)));
  DisjointSets groups(solids.size());
  for (const auto& [i, j] : nearby_pairs(solids, reach)) {
    if (groups.find(i) != groups.find(j) && Pair(context, solids[i], solids[j], tolerance).joined()) groups.join(i, j);
  }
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

Findings check_composite(const Context& context, const ValidSolids& all, Range<Index> members) {
  REQUIRE(members.count > 0 && members.past() <= all.solids.size());
  Members subject{context, std::span(all.solids).subspan(members.first, members.count),
                  std::span(all.origins).subspan(members.first, members.count)};
  Findings found;
  apply(composite_rules, subject, context.settings, found);
  return found;
}

}  // namespace v3d
