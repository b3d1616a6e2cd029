#pragma once

#include <array>

#include "geometry/polygon/flat_polygon.h"
#include "model/deadline.h"

namespace v3d {

struct SweptRings {
  bool are_valid = true;  ///< each is simple, and together they are a valid polygon, but for the direction of its holes
  bool touch = false;     ///< each other, if they are valid
  std::array<double, 2> where{};  ///< a single ring meets itself, if it is not valid
};

/// Decides that exactly, in n log n steps whatever the shape. Requires three corners or more in each ring that has any.
SweptRings sweep_rings(const FlatPolygon& polygon, const Deadline& deadline = {});

}  // namespace v3d
