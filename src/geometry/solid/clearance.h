#pragma once

#include <optional>

#include "geometry/solid/indexed_solid.h"
#include "model/deadline.h"
#include "model/decimal.h"

/// How deep two solids overlap and how far they stand apart, measured with axis-aligned cubes. All lengths are
/// in grid steps. An empty answer means that the case is too close to call in doubles.
namespace v3d {

/// Whether a cube of half-side `tolerance` fits strictly inside both solids, which is so exactly if they overlap
/// once each is eroded by that cube. Requires a tolerance above 0.
std::optional<bool> cube_fits_in_both(const IndexedSolid& a, const IndexedSolid& b, Decimal tolerance,
                                      const Deadline& deadline);

struct Depth {
  Vec3 centre{};               ///< inside both solids
  std::optional<double> side;  ///< of a cube that fits there; none if the search had to be cut short
};

/// The largest cube inside both solids, to within `accuracy` or depth_share; none if their overlap is too thin for
/// doubles to find.
std::optional<Depth> depth_of_overlap(const IndexedSolid& a, const IndexedSolid& b, double accuracy,
                                      const Deadline& deadline);

/// Whether solids that do not touch are less than `distance` apart; empty if they are about that far apart.
std::optional<bool> closer_than(const IndexedSolid& a, const IndexedSolid& b, double distance,
                                const Deadline& deadline);

}  // namespace v3d
