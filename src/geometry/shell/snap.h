#pragma once

#include <span>
#include <vector>

#include "model/decimal.h"
#include "model/point.h"

namespace v3d {

struct Snapped {
  std::vector<Point> vertices;   ///< all distinct
  std::vector<Index> vertex_of;  ///< for each corner
};

/// Merges the points that `corners` name. They are visited in lexicographic order, and one that is closer than
/// `tolerance` grid steps to a kept point becomes the nearest such (the first, of equally near ones).
Snapped snap(std::span<const Point> points, std::span<const Index> corners, Decimal tolerance);

}  // namespace v3d
