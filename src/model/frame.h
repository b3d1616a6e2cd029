#pragma once

#include <array>

#include "model/decimal.h"
#include "model/point.h"

namespace v3d {

/// From east first to north first or back, if `swap`.
inline Vec3 swapped_if(bool swap, const Vec3& v) { return swap ? Vec3{v[1], v[0], v[2]} : v; }

/// How a feature's grid, which runs east, north and up, lies in the file's coordinates.
struct Frame {
  static constexpr int finest_places = 9;

  std::array<Int128, 3> origin{};        ///< in billionths of a unit
  int places = 0;                        ///< a grid step is 10^-places units
  std::array<int32_t, 2> stretch{1, 1};  ///< units in a step of the file's east and north: metres in a degree
  bool swapped = false;                  ///< the file gives north first

  [[nodiscard]] double step() const { return to_double({1, -places}); }
  [[nodiscard]] bool in_degrees() const { return stretch[1] != 1; }

  [[nodiscard]] bool is_stretched(int axis) const { return axis < 2 && in_degrees(); }

  /// The position among the file's coordinates of an axis of the grid.
  [[nodiscard]] int in_file(int axis) const { return swapped && axis < 2 ? 1 - axis : axis; }

  /// The sum of two numbers of the file, in billionths of a unit along an axis of the grid.
  [[nodiscard]] Int128 billionths_of(int axis, Decimal value, Decimal shift) const;

  /// A place on the grid in the file's coordinates, to a billionth of a unit.
  [[nodiscard]] Vec3 to_file(const Vec3& on_grid) const;
  [[nodiscard]] Box to_file(const Box& on_grid) const;

  /// The same with east first, whichever the file gives first.
  [[nodiscard]] Vec3 to_map(const Vec3& on_grid) const;
};

}  // namespace v3d
