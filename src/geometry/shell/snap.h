#pragma once

#include <span>

#include "geometry/shell/mesh.h"
#include "model/decimal.h"

namespace v3d {

struct Snapped {
  Vertices vertices;                         ///< all distinct
  List<CornerIndex, VertexIndex> vertex_of;  ///< for each corner, counted from the first that was given
};

/// Merges the points that `corners` name. They are visited in lexicographic order, and one that is closer than
/// `tolerance` grid steps to a kept point becomes the nearest such (the first, of equally near ones).
/// Requires a tolerance that is not negative.
Snapped snap(const List<PointIndex, Point>& points, std::span<const PointIndex> corners, Decimal tolerance);

}  // namespace v3d
