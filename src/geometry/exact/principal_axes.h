#pragma once

#include "model/point.h"

namespace v3d {

/// A symmetric matrix that sums products of coordinates. Only the part on and below its diagonal counts.
using Moments = std::array<Vec3, 3>;

/// Its eigenvectors, from that of the least eigenvalue on.
std::array<Vec3, 3> principal_axes(const Moments& moments);

}  // namespace v3d
