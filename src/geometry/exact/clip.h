#pragma once

#include <vector>

#include "model/point.h"

namespace v3d {

/// The part of a convex polygon where the affine function `height` is not negative: one pass of Sutherland and Hodgman
/// (1974).
template <class Height>
std::vector<Vec3> clipped(const std::vector<Vec3>& polygon, Height height) {
  std::vector<Vec3> kept;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Vec3& p = polygon[i];
    const Vec3& q = polygon[(i + 1) % polygon.size()];
    const double at_p = height(p);
    const double at_q = height(q);
    if (at_p >= 0) kept.push_back(p);
    if ((at_p >= 0) != (at_q >= 0)) kept.push_back(p + (q - p) * (at_p / (at_p - at_q)));
  }
  return kept;
}

}  // namespace v3d
