#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

#include "model/index.h"

namespace v3d {

/// A point on a feature's grid. No coordinate exceeds `grid_limit` in size, so it is exact in a double, and
/// products of differences fit the integer predicates.
using Point = std::array<int64_t, 3>;
constexpr int64_t grid_limit = int64_t{1} << 47;

using Vec3 = std::array<double, 3>;

template <class T>
constexpr std::array<T, 3> operator+(const std::array<T, 3>& a, const std::array<T, 3>& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

template <class T>
constexpr std::array<T, 3> operator-(const std::array<T, 3>& a, const std::array<T, 3>& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

template <class T>
constexpr std::array<T, 3> operator*(const std::array<T, 3>& a, T factor) {
  return {a[0] * factor, a[1] * factor, a[2] * factor};
}

/// The standard library's `==` calls memcmp.
inline bool is_same(const Point& a, const Point& b) { return ((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2])) == 0; }

inline double dot(const Vec3& a, const Vec3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline double length(const Vec3& a) { return std::sqrt(dot(a, a)); }
inline Vec3 unit(const Vec3& a) { return a * (1 / length(a)); }

/// The angle between two vectors in degrees, accurate near 0 and 180 too.
inline double degrees_between(const Vec3& a, const Vec3& b) {
  return std::atan2(length(cross(a, b)), dot(a, b)) * 180 / std::numbers::pi;
}

/// Requires two different ends.
inline double distance_to_segment(const Vec3& point, const Vec3& from, const Vec3& to) {
  const Vec3 along = to - from;
  return length(from + along * std::clamp(dot(point - from, along) / dot(along, along), 0.0, 1.0) - point);
}

inline Vec3 to_vec(const Point& p) {
  return {static_cast<double>(p[0]), static_cast<double>(p[1]), static_cast<double>(p[2])};
}

inline Point nearest_point(const Vec3& v) { return {std::llround(v[0]), std::llround(v[1]), std::llround(v[2])}; }

/// A closed axis-aligned box, empty until something is added.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Vec3 low{far, far, far};
  Vec3 high{-far, -far, -far};

  void add(const Box& other) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
  void add(const Vec3& v) { add(Box{v, v}); }
  void add(const Point& p) { add(to_vec(p)); }

  [[nodiscard]] bool empty() const { return low[0] > high[0] || low[1] > high[1] || low[2] > high[2]; }
  [[nodiscard]] Vec3 size() const { return high - low; }
  [[nodiscard]] Vec3 centre() const { return (low + high) * 0.5; }
  [[nodiscard]] double longest_side() const { return std::ranges::max(size()); }
  [[nodiscard]] double shortest_side() const { return std::ranges::min(size()); }
  [[nodiscard]] Box grown(double by) const { return {low - Vec3{by, by, by}, high + Vec3{by, by, by}}; }

  [[nodiscard]] bool meets(const Box& other) const {
    return low[0] <= other.high[0] && other.low[0] <= high[0] && low[1] <= other.high[1] && other.low[1] <= high[1] &&
           low[2] <= other.high[2] && other.low[2] <= high[2];
  }

  [[nodiscard]] Box common(const Box& other) const {
    Box result;
    for (int axis = 0; axis < 3; ++axis) {
      result.low[axis] = std::max(low[axis], other.low[axis]);
      result.high[axis] = std::min(high[axis], other.high[axis]);
    }
    return result;
  }

  bool operator==(const Box&) const = default;
};

inline Box box_of_corners(const std::array<Vec3, 3>& triangle) {
  Box box;
  for (const Vec3& corner : triangle) box.add(corner);
  return box;
}

}  // namespace v3d
