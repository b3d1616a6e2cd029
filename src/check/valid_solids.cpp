#include "check/valid_solids.h"

#include "check/pair.h"

namespace v3d {

void DeepestOverlaps::add(Error error, const ValidSolids::Origin& a, const ValidSolids::Origin& b) {
  error.place = a.place;
  error.other = b.place;
  error.lod = a.lod;
  error.offset = a.offset;
  const auto [entry, is_new] = by_primitives_.try_emplace({a.place.primitive, b.place.primitive}, error);
  if (!is_new && error.measured > entry->second.measured) entry->second = std::move(error);
}

Errors DeepestOverlaps::errors() const {
  Errors errors;
  for (const auto& [primitives, error] : by_primitives_) errors.push_back(error);
  return errors;
}

Findings overlapping_parts(const Context& context, const ValidSolids& parts, const PairOfOrigins& must_keep_apart,
                           Code code) {
  if (context.settings.ignores(code)) return {};
  DeepestOverlaps deepest;
  // Only solids that were mended have warps, so caution changes nothing for the others.
  Findings found = Findings::above(false);
  for (const auto& [i, j] : nearby_pairs(parts.solids)) {
    const ValidSolids::Origin& a = parts.origins[i];
    const ValidSolids::Origin& b = parts.origins[j];
    if (a.place.primitive == b.place.primitive || a.lod != b.lod || !must_keep_apart(a, b)) continue;

    Pair pair(context, parts.solids[i], parts.solids[j], context.settings.overlap_tol);
    if (!pair.overlap()) continue;
    const Error error = pair.overlap_error(code);
    if (!found.withholds([&] { return may_come_from_warp(error, a.warps, b.warps); })) deepest.add(error, a, b);
  }
  found.errors = deepest.errors();
  return found;
}

}  // namespace v3d
