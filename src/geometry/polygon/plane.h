#pragma once

#include <span>
#include <vector>

#include "geometry/exact/predicates.h"

namespace v3d {

/// How a polygon's points lie about their least-squares plane.
struct Flatness {
  bool exact = true;    ///< they are all in one plane
  double distance = 0;  ///< of the farthest point, in grid steps, less what rounding may have added
  size_t farthest = 0;
};

/// Fits the plane of `points` and fills `projected` with their images in it.
///
/// The projection is a linear map with whole coefficients, so it rounds nothing: equal points stay equal and a
/// point on a segment stays on it. The map depends on the set of points alone, not on their order, their
/// position, or the grid of the feature around them.
Flatness project_to_plane(std::span<const Point> points, std::vector<Point2>& projected);

}  // namespace v3d
