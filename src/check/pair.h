#pragma once

#include <optional>

#include "check/context.h"
#include "geometry/solid/contact.h"

namespace v3d {

/// Questions about two valid solids on one grid. Each goes to the cheapest path that can prove the answer:
/// boxes, exact tests on triangles, the search for a cube, and last Nef polyhedra.
class Pair {
 public:
  /// `tolerance` is in the file's unit; none if not positive.
  Pair(const Context& context, const IndexedSolid& a, const IndexedSolid& b, Decimal tolerance = {});

  /// Whether they are the same point set.
  bool same();

  /// Whether their interiors meet, once each is eroded by the tolerance. What rounding may have done is no overlap.
  bool overlap();

  /// Whether they share volume or area, once each is dilated by the tolerance.
  bool joined();

  /// Whether they share any point, once each is dilated by the tolerance.
  bool touch();

  /// What they share as they stand, by the tests on triangles.
  Contact contact() { return meeting().contact; }

  /// A point near where they meet, or between them if they do not.
  Vec3 where();

  /// The error for solids that overlap: a point inside both, and the side of the largest cube that is.
  Error overlap_error(Code code);

 private:
  const Meeting& meeting();
  [[nodiscard]] bool has_tolerance() const { return tolerance_.digits > 0; }
  bool within_reach(NefQuestion::Kind kind, Contact enough);
  bool ask_nef(NefQuestion::Kind kind, Decimal tolerance);
  [[nodiscard]] Decimal erosion() const;

  const Context& context_;
  const IndexedSolid& a_;
  const IndexedSolid& b_;
  Decimal tolerance_;  ///< in grid steps
  bool exact_;         ///< meeting() may decide
  std::optional<Meeting> meeting_;
};

/// The pairs i < j of solids whose boxes are at most `reach` grid steps apart.
std::vector<std::pair<Index, Index>> nearby_pairs(std::span<const IndexedSolid> solids, double reach = 0);

/// The rest of space.
IndexedSolid outside_of(const IndexedSolid& solid);

}  // namespace v3d
