#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "model/decimal.h"
#include "model/point.h"

/// Exact signs of determinants of grid points, on which all of geometry/ builds. A feature's coordinates are below
/// 2^47, so 128-bit integers nearly always hold the products, and no decision is left to rounding.
///
/// The folders beside this one answer questions on a polygon/, a shell/ and a solid/. What they have is mostly
/// shortcuts: each proves its answer or passes the question on to GEOS and CGAL in kernel/, and its file has the proof.
/// None of them knows an error code's rule, a format or a report.
namespace v3d {

/// A point in a projection. Coordinates are below 2^51 in size.
using Point2 = std::array<int64_t, 2>;
using Normal = std::array<Int128, 3>;
using Corners = std::array<Point, 3>;

template <class T>
constexpr int sign(T value) {
  return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

/// Positive if a, b, c turn counter-clockwise, zero if they are on a line.
inline int orientation(const Point2& a, const Point2& b, const Point2& c) {
  return sign(Int128{b[0] - a[0]} * (c[1] - a[1]) - Int128{b[1] - a[1]} * (c[0] - a[0]));
}

/// Whether d is inside the circle through a, b, c, which are required to turn counter-clockwise. Of four points on one
/// circle the lexicographically last counts as outside, as in CGAL, which makes Delaunay triangulations unique.
bool in_circle(const Point2& a, const Point2& b, const Point2& c, const Point2& d);

/// The view along an axis, from its positive end.
inline Point2 without_axis(const Point& p, int axis) {
  constexpr std::array<int, 4> after{1, 2, 0, 1};
  return {p[after[axis]], p[after[axis + 1]]};
}

/// (b - a) x (c - a).
inline Normal normal_of(const Point& a, const Point& b, const Point& c) {
  const Point u = b - a;
  const Point v = c - a;
  return {Int128{u[1]} * v[2] - Int128{u[2]} * v[1], Int128{u[2]} * v[0] - Int128{u[0]} * v[2],
          Int128{u[0]} * v[1] - Int128{u[1]} * v[0]};
}

inline bool is_zero(const Normal& n) { return (n[0] | n[1] | n[2]) == 0; }
inline Vec3 to_vec(const Normal& n) { return {approximate(n[0]), approximate(n[1]), approximate(n[2])}; }

/// The first of the axes along which `n` is longest.
template <class T>
inline int dominant_axis(const std::array<T, 3>& n) {
  const T x = std::max(n[0], -n[0]);
  const T y = std::max(n[1], -n[1]);
  return std::max(n[2], -n[2]) > std::max(x, y) ? 2 : static_cast<int>(y > x);
}

/// The sign of n . d. The product may take 147 bits, so d is split at bit 24 and the halves are summed apart.
inline int sign_of_dot(const Normal& n, const Point& d) {
  const auto narrow = [&](int axis) { return static_cast<int64_t>(n[axis]); };
  if (narrow(0) == n[0] && narrow(1) == n[1] && narrow(2) == n[2])
    return sign(Int128{narrow(0)} * d[0] + Int128{narrow(1)} * d[1] + Int128{narrow(2)} * d[2]);
  constexpr int split = 24;
  constexpr int64_t mask = (int64_t{1} << split) - 1;
  const Int128 low = n[0] * (d[0] & mask) + n[1] * (d[1] & mask) + n[2] * (d[2] & mask);
  const Int128 high = n[0] * (d[0] >> split) + n[1] * (d[1] >> split) + n[2] * (d[2] >> split) + (low >> split);
  return high != 0 ? sign(high) : static_cast<int>((low & mask) != 0);
}

/// Positive if d is on the side from which a, b, c turn counter-clockwise, zero if it is in their plane.
inline int orientation(const Point& a, const Point& b, const Point& c, const Point& d) {
  return sign_of_dot(normal_of(a, b, c), d - a);
}

/// A triangle with area, prepared for many tests against its plane.
struct Facet {
  Corners corners;
  Vec3 normal;  ///< the exact normal, rounded

  Facet(const Point& a, const Point& b, const Point& c) : corners{a, b, c}, normal(to_vec(normal_of(a, b, c))) {}

  /// orientation(corners..., p). Each term of the sum carries at most four roundings, so a sum above 2^-50 of
  /// the terms' sizes has the right sign; and terms that total less than 2^53 are whole numbers without any.
  [[nodiscard]] int side(const Point& p) const {
    const Vec3 d = to_vec(p - corners[0]);
    const Vec3 terms{normal[0] * d[0], normal[1] * d[1], normal[2] * d[2]};
    const double sum = terms[0] + terms[1] + terms[2];
    const double size = std::abs(terms[0]) + std::abs(terms[1]) + std::abs(terms[2]);
    if (size < 0x1p52 || std::abs(sum) > size * 0x1p-50) return sign(sum);
    return orientation(corners[0], corners[1], corners[2], p);
  }

  [[nodiscard]] std::array<int, 3> sides(const Facet& other) const {
    return {side(other.corners[0]), side(other.corners[1]), side(other.corners[2])};
  }

  [[nodiscard]] Box box() const {
    Box result;
    for (const Point& corner : corners) result.add(corner);
    return result;
  }

  [[nodiscard]] Vec3 centre() const { return to_vec(corners[0] + corners[1] + corners[2]) * (1.0 / 3); }

  /// The corners seen along `axis`, counter-clockwise. Requires that the triangle is not parallel to the axis.
  [[nodiscard]] std::array<Point2, 3> flat(int axis) const {
    REQUIRE(normal[axis] != 0);
    const int second = normal[axis] > 0 ? 1 : 2;
    return {without_axis(corners[0], axis), without_axis(corners[second], axis),
            without_axis(corners[3 - second], axis)};
  }
};

/// The corners that follow and precede corner i of a triangle.
constexpr int next(int i) { return i == 2 ? 0 : i + 1; }
constexpr int previous(int i) { return i == 0 ? 2 : i - 1; }

inline bool all_on_one_side(const std::array<int, 3>& sides) {
  return sides[0] != 0 && sides[0] == sides[1] && sides[0] == sides[2];
}

inline bool on_both_sides(const std::array<int, 3>& sides) {
  return std::ranges::min(sides) < 0 && std::ranges::max(sides) > 0;
}

}  // namespace v3d
