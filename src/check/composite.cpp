#include "check/composite.h"

#include "check/pair.h"
#include "geometry/exact/disjoint_sets.h"

namespace v3d {
namespace {

Place solid(Index index) { return {.solid = {static_cast<int>(index)}}; }

Error between(Error error, Index i, Index j) {
  error.place = solid(i);
  error.other = solid(j);
  return error;
}

/// One error for each group of solids but the largest. The interior of each solid is connected, so that of the
/// union is exactly if a chain of shared volume or area leads from each solid to each other.
Errors loose_groups(const Context& context, std::span<const IndexedSolid> solids) {
  const Decimal tolerance = context.settings.overlap_tol;
  const double reach = std::max(0.0, 2 * to_double(context.on_grid(tolerance)));
  DisjointSets groups(solids.size());
  for (const auto& [i, j] : nearby_pairs(solids, reach)) {
    if (groups.find(i) != groups.find(j) && Pair(context, solids[i], solids[j], tolerance).joined()) groups.join(i, j);
  }
  std::vector<Index> sizes(solids.size());
  for (Index i = 0; i < solids.size(); ++i) ++sizes[groups.find(i)];
  *std::ranges::max_element(sizes) = 0;
  Errors errors;
  for (Index i = 0; i < solids.size(); ++i) {
    if (sizes[i] == 0) continue;
    errors.push_back(
        {.code = Code::disconnected_solids, .place = solid(i), .location = solids[i].facets()[0].centre()});
    if (reach > 0) errors.back().tolerance = to_double(tolerance);
  }
  return errors;
}

}  // namespace

Errors check_composite(const Context& context, std::span<const IndexedSolid> solids) {
  const auto pairs = nearby_pairs(solids);
  Errors errors;
  for (const auto& [i, j] : pairs) {
    if (!Pair(context, solids[i], solids[j]).same()) continue;
    errors.push_back(between({.code = Code::duplicated_solids, .location = solids[j].facets()[0].centre()}, i, j));
  }
  if (context.keep_wanted(errors)) return errors;
  for (const auto& [i, j] : pairs) {
    Pair pair(context, solids[i], solids[j], context.settings.overlap_tol);
    if (pair.overlap()) errors.push_back(between(pair.overlap_error(Code::intersection_solids), i, j));
  }
  if (context.keep_wanted(errors)) return errors;
  errors = loose_groups(context, solids);
  context.keep_wanted(errors);
  return errors;
}

}  // namespace v3d
