#include "model/frame.h"

#include "model/earth.h"

namespace v3d {

Int128 Frame::billionths_of(int axis, Decimal value, Decimal shift) const {
  if (!is_stretched(axis)) return scaled(value, finest_places) + scaled(shift, finest_places);
  const Int128 angle = scaled(value, 2 * finest_places) + scaled(shift, 2 * finest_places);
  const auto [numerator, denominator] = ratio(axis);
  return divide_rounded(angle * numerator, power_of_ten(finest_places) * denominator);
}

Vec3 Frame::to_map(const Vec3& on_grid) const {
  const Int128 per_step = power_of_ten(finest_places - places);
  Vec3 result{};
  for (int axis = 0; axis < 3; ++axis) {
    const double whole = std::floor(on_grid[axis]);
    const Int128 billionths =
        origin[axis] + static_cast<int64_t>(whole) * per_step +
        (on_grid[axis] == whole ? 0 : std::llround((on_grid[axis] - whole) * approximate(per_step)));
    const auto [numerator, denominator] = ratio(axis);
    result[axis] = approximate(billionths) / (1e9 * numerator / denominator);
  }
  return result;
}

Vec3 Frame::to_plan(const Vec3& on_grid) const { return geocentric ? geodetic_of(to_map(on_grid)) : to_map(on_grid); }

Vec3 Frame::up(const Vec3& on_grid) const { return geocentric ? vertical_at(to_plan(on_grid)) : Vec3{0, 0, 1}; }

Vec3 Frame::to_file(const Vec3& on_grid) const { return swapped_if(swapped, to_map(on_grid)); }

Box Frame::to_file(const Box& on_grid) const {
  return on_grid.empty() ? Box{} : Box{to_file(on_grid.low), to_file(on_grid.high)};
}

}  // namespace v3d
