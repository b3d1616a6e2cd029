#pragma once

#include <functional>

#include "geometry/solid/indexed_solid.h"
#include "model/deadline.h"

namespace v3d {

struct FoundCube {
  Vec3 centre{};
  double half_side = 0;  ///< 0 if none was found
  bool complete = true;  ///< false if the search ran out of steps
};

/// Lengths in a search between these solids are right to far better than this.
double search_margin(const IndexedSolid& a, const IndexedSolid& b);

/// Looks for large axis-aligned cubes inside both solids, by branch and bound (Land and Doig, 1960).
///
/// `bar` maps the half-side of the best cube so far to the half-side that the next must exceed to be of
/// interest: more than the former by at least a margin, and infinite to stop. When the search is complete, no cube
/// in both solids exceeds the last bar by a margin.
FoundCube search_cube(const IndexedSolid& a, const IndexedSolid& b, const std::function<double(double)>& bar,
                      const Deadline& deadline);

}  // namespace v3d
