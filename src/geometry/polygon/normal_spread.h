#pragma once

#include <optional>
#include <span>

#include "model/deadline.h"
#include "model/point.h"

namespace v3d {

struct Spread {
  double degrees = 0;  ///< the largest angle between two of the normals
  size_t outlier = 0;  ///< the one of those two that is further from the mean
};

/// How far the normals differ, if that is by more than `tolerance` degrees. Scales them to unit length.
std::optional<Spread> spread_beyond(std::span<Vec3> normals, double tolerance, const Deadline& deadline);

}  // namespace v3d
