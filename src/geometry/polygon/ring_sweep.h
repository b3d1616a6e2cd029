#pragma once

#include <array>
#include <optional>

#include "geometry/polygon/flat_polygon.h"
#include "model/codes.h"
#include "model/deadline.h"

namespace v3d {

struct SweptRings {
  /// None if each ring is simple, and together they are a valid polygon but for the direction of its holes. For simple
  /// rings it is the first of 201, 206, 207 and 205 that they have.
  std::optional<Code> fault{};
  std::array<double, 2> where{};  ///< of the fault
  bool touch = false;             ///< some rings touch each other
};

/// Decides exactly, in n log n steps whatever the shape. Requires three corners or more in each ring that has any.
SweptRings sweep_rings(const FlatPolygon& polygon, const Deadline& deadline = {});

}  // namespace v3d
