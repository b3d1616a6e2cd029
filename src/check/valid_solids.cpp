#include "check/valid_solids.h"

#include "check/cap.h"
#include "check/pair.h"

namespace v3d {

void DeepestOverlaps::add(Error error, const ValidSolids::Origin& a, const ValidSolids::Origin& b) {
  error.place = a.place;
  error.other = b.place;
  error.lod = a.lod;
  error.offset = a.offset;
  const auto [entry, is_new] = by_primitives_.try_emplace({a.place.primitive, b.place.primitive}, error);
  for (const int primitive : {a.place.primitive, b.place.primitive})
    most_of_one_ = std::max(most_of_one_, counts_[primitive] += is_new ? 1 : 0);
  if (!is_new && error.measured > entry->second.measured) entry->second = std::move(error);
}

bool DeepestOverlaps::may_pass_over(const ValidSolids::Origin& a, const ValidSolids::Origin& b) const {
  return most_of_one_ > limits::errors_of_a_code && counts_.contains(a.place.primitive) &&
         counts_.contains(b.place.primitive);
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
  bool has_passed_over = false;
  for (const auto& [i, j] : nearby_pairs(parts.solids)) {
    const ValidSolids::Origin& a = parts.origins[i];
    const ValidSolids::Origin& b = parts.origins[j];
    if (a.place.primitive == b.place.primitive || a.lod != b.lod || !must_keep_apart(a, b)) continue;
    if (deepest.may_pass_over(a, b)) {
      has_passed_over = true;
      continue;
    }
    Pair pair(context, parts.solids[i], parts.solids[j], context.settings.overlap_tol);
    if (!pair.overlap()) continue;
    const Error error = pair.overlap_error(code);
    if (!found.withholds([&] { return may_come_from_warp(error, a.warps, b.warps); })) deepest.add(error, a, b);
  }
  found.errors = deepest.errors();
  if (has_passed_over) mark_as_last(found.errors.back());
  return found;
}

}  // namespace v3d
