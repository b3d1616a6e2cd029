#pragma once

#include <array>
#include <optional>
#include <span>

#include "geometry/polygon/flat_polygon.h"
#include "model/codes.h"
#include "model/deadline.h"

namespace v3d {

struct FlatFault {
  Code code;
  std::array<double, 2> where;
};

/// 104 if GEOS finds that the ring is not simple. Requires three corners or more, and none that is repeated at
/// once: GEOS allows that.
std::optional<FlatFault> geos_ring_fault(std::span<const Point2> ring, const Deadline& deadline = {});

/// 201, 205, 206 or 207 if GEOS finds the polygon invalid: of 201, 206, 207 and 205 the first that it has. Requires
/// simple rings.
std::optional<FlatFault> geos_polygon_fault(const FlatPolygon& polygon, const Deadline& deadline = {});

}  // namespace v3d
