#pragma once

#include <span>

#include "geometry/exact/predicates.h"

namespace v3d {

/// The least-squares plane of a polygon's points, and how they lie about it. Its normal is their principal axis of
/// least spread (Pearson, 1901).
struct FittedPlane {
  double distance = 0;  ///< of the farthest point, in grid steps, less what rounding may have added
  CornerIndex farthest{};
  std::array<std::array<int32_t, 3>, 2> axes{};  ///< two directions in it, unless it is exact
  int8_t exact_view = -1;                        ///< if all the points are in it, the axis along which to view them

  [[nodiscard]] bool is_exact() const { return exact_view >= 0; }
};

/// Requires at least one point.
FittedPlane fit_plane(std::span<const Point> points);

/// Fills `images` with those of the points in their plane. Requires the points that it was fitted to, and as many
/// images.
///
/// The projection is a linear map with whole coefficients, so it rounds nothing: equal points stay equal and a
/// point on a segment stays on it. The map depends on the set of points alone, not on their order, their
/// position, or the grid of the feature around them.
void project(std::span<const Point> points, const FittedPlane& plane, std::span<Point2> images);

}  // namespace v3d
