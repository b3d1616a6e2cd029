#pragma once

#include "model/point.h"

namespace v3d::repair {

/// Finds the point that is nearest to some planes, by least squares. Where they do not settle it, as two planes leave
/// a line, it stays near the start.
class PlaneMeeting {
 public:
  explicit PlaneMeeting(const Vec3& start) : start_(start) {}

  /// Requires a normal of unit length, or zero.
  void add(const Vec3& anchor, const Vec3& normal, double weight = 1) {
    for (int i = 0; i < 3; ++i) rows_[i] = rows_[i] + normal * (weight * normal[i]);
    pull_ = pull_ + normal * (weight * dot(anchor - start_, normal));
  }

  /// By Cramer's rule; the matrix is symmetric and positive definite.
  [[nodiscard]] Vec3 point() const {
    const auto& [a, b, c] = rows_;
    return start_ +
           (cross(b, c) * pull_[0] + cross(c, a) * pull_[1] + cross(a, b) * pull_[2]) * (1 / dot(a, cross(b, c)));
  }

 private:
  static constexpr double inertia = 0.05;

  Vec3 start_;
  std::array<Vec3, 3> rows_{{{inertia, 0, 0}, {0, inertia, 0}, {0, 0, inertia}}};
  Vec3 pull_{};
};

}  // namespace v3d::repair
