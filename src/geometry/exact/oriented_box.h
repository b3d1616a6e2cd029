#pragma once

#include "model/point.h"

namespace v3d {

/// A box with axes of its own, in doubles. It is made wider than rounding can make up for, in making or in testing it.
/// So what a test calls apart is apart.
struct OrientedBox {
  /// How much wider, as a share of its largest coordinate.
  static constexpr double padding = 0x1p-44;

  std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};  ///< of unit length, and perpendicular
  Vec3 centre{};
  Vec3 half{};

  OrientedBox() = default;

  /// Around a finite box, whose coordinates are measured along `frame`.
  OrientedBox(const Box& box, const std::array<Vec3, 3>& frame) : axes(frame) {
    const Vec3 middle = box.centre();
    const double room = padding * (length(box.low) + length(box.high));
    centre = axes[0] * middle[0] + axes[1] * middle[1] + axes[2] * middle[2];
    half = box.size() * 0.5 + Vec3{room, room, room};
  }

  /// Around an upright one. Its longest side comes first, as may_meet() expects.
  explicit OrientedBox(Box box) {
    const Vec3 size = box.size();
    const auto longest = std::ranges::max_element(size) - size.begin();
    for (Vec3* values : {&box.low, &box.high}) std::swap((*values)[0], (*values)[longest]);
    std::swap(axes[0], axes[longest]);
    *this = OrientedBox(box, axes);
  }

  /// How far it reaches from its centre, as measured by `dot(direction, ...)`.
  [[nodiscard]] double radius(const Vec3& direction) const {
    return half[0] * std::abs(dot(axes[0], direction)) + half[1] * std::abs(dot(axes[1], direction)) +
           half[2] * std::abs(dot(axes[2], direction));
  }

  [[nodiscard]] double area() const { return half[0] * half[1] + half[1] * half[2] + half[2] * half[0]; }

  /// False only if the two are further apart than `reach`, in the maximum norm. A gap along any direction proves that.
  /// These are the ones that part flat and long boxes.
  [[nodiscard]] bool may_meet(const OrientedBox& other, double reach = 0) const {
    const Vec3 between = other.centre - centre;
    const auto has_gap = [&](const Vec3& direction, double radii) {
      return std::abs(dot(between, direction)) > radii + reach * sum_of_sizes(direction);
    };
    for (int i = 2; i >= 0; --i) {
      if (has_gap(axes[i], half[i] + other.radius(axes[i])) ||
          has_gap(other.axes[i], other.half[i] + radius(other.axes[i])))
        return false;
    }
    for (int i = 0; i < 4; ++i) {
      const Vec3 direction = cross(axes[i / 2], other.axes[i % 2]);
      if (has_gap(direction, radius(direction) + other.radius(direction))) return false;
    }
    return true;
  }

  /// No more than the distance to a point, in the maximum norm.
  [[nodiscard]] double least_distance(const Vec3& point) const {
    double result = 0;
    for (int i = 0; i < 3; ++i)
      result = std::max(result, (std::abs(dot(point - centre, axes[i])) - half[i]) / sum_of_sizes(axes[i]));
    return result;
  }

 private:
  /// How far a cube of half-side 1 reaches along a direction.
  static double sum_of_sizes(const Vec3& v) { return std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2]); }
};

}  // namespace v3d
