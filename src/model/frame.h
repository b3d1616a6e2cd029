#pragma once

#include <array>
#include <utility>

#include "model/decimal.h"
#include "model/point.h"

namespace v3d {

/// From east first to north first or back, if `swap`.
inline Vec3 swapped_if(bool swap, const Vec3& v) { return swap ? Vec3{v[1], v[0], v[2]} : v; }

/// How a feature's grid, which runs east, north and up, lies in the file's coordinates.
struct Frame {
  static constexpr int finest_places = 9;

  /// Heights are scaled by a number of only four decimals, so that what is straight or flat stays exactly so.
  static constexpr int32_t unscaled = 10'000;

  std::array<Int128, 3> origin{};        ///< in billionths of a unit
  int places = 0;                        ///< a grid step is 10^-places units
  std::array<int32_t, 2> stretch{1, 1};  ///< units in a step of the file's east and north: metres in a degree
  int32_t height_scale = unscaled;       ///< ten-thousandths of a unit in a step of the file's heights
  bool geocentric = false;               ///< its axes are the Earth's after all, and up differs from place to place
  bool swapped = false;                  ///< the file gives north first

  [[nodiscard]] double step() const { return to_double({1, -places}); }
  [[nodiscard]] bool in_degrees() const { return stretch[1] != 1; }

  [[nodiscard]] bool scales_heights() const { return height_scale != unscaled; }
  [[nodiscard]] double rise() const { return static_cast<double>(height_scale) / unscaled; }
  [[nodiscard]] bool is_stretched(int axis) const { return axis < 2 ? in_degrees() : scales_heights(); }

  /// The units in a step of the file along an axis of the grid, as a numerator and a denominator.
  [[nodiscard]] std::pair<int32_t, int32_t> ratio(int axis) const {
    if (axis < 2) return {stretch[axis], 1};
    return scales_heights() ? std::pair(height_scale, unscaled) : std::pair(1, 1);
  }

  /// The position among the file's coordinates of an axis of the grid.
  [[nodiscard]] int in_file(int axis) const { return swapped && axis < 2 ? 1 - axis : axis; }

  /// The sum of two numbers of the file, in billionths of a unit along an axis of the grid.
  [[nodiscard]] Int128 billionths_of(int axis, Decimal value, Decimal shift) const;

  /// A place on the grid in the file's coordinates, to a billionth of a unit.
  [[nodiscard]] Vec3 to_file(const Vec3& on_grid) const;
  [[nodiscard]] Box to_file(const Box& on_grid) const;

  /// The same with east first, whichever the file gives first.
  [[nodiscard]] Vec3 to_map(const Vec3& on_grid) const;

  /// The same, but for geocentric coordinates, which become longitude, latitude and height.
  [[nodiscard]] Vec3 to_plan(const Vec3& on_grid) const;

  /// The direction of the vertical at a place on the grid.
  [[nodiscard]] Vec3 up(const Vec3& on_grid) const;
};

}  // namespace v3d
