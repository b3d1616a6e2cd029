#include "model/frame.h"

namespace v3d {

Vec3 Frame::to_map(const Vec3& on_grid) const {
  const Int128 per_step = power_of_ten(finest_places - places);
  Vec3 result{};
  for (int axis = 0; axis < 3; ++axis) {
    const double whole = std::floor(on_grid[axis]);
    const Int128 billionths = origin[axis] + static_cast<int64_t>(whole) * per_step +
                              std::llround((on_grid[axis] - whole) * approximate(per_step));
    result[axis] = approximate(billionths) / (1e9 * (axis < 2 ? stretch[axis] : 1));
  }
  return result;
}

Vec3 Frame::to_file(const Vec3& on_grid) const { return swapped_if(swapped, to_map(on_grid)); }

Box Frame::to_file(const Box& on_grid) const {
  return on_grid.empty() ? Box{} : Box{to_file(on_grid.low), to_file(on_grid.high)};
}

}  // namespace v3d
