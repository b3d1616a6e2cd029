#include "repair/lattice.h"

namespace v3d::repair {

// NOLINTNEXTLINE(bugprone-unchecked-optional-access)
Lattice::Lattice(const Feature& feature) : provenance_(feature.provenance.value()), frame_(feature.frame) {
  REQUIRE(!feature.points.empty());
  int64_t size = 1;
  for (const Point& point : feature.points) size = std::max({size, std::ranges::max(point), -std::ranges::min(point)});
  for (; frame_.places < Frame::finest_places && size * refinement_ < grid_limit / 40; ++frame_.places)
    refinement_ *= 10;
  anchor_ = refined(feature.points.front());

  const double unit = 1 / frame_.step();
  const auto own_step = static_cast<double>(refinement_);
  for (int axis = 0; axis < 3; ++axis) {
    const auto [numerator, denominator] = frame_.ratio(axis);
    steps_[axis] = provenance_.scale
                       ? to_double((*provenance_.scale)[frame_.in_file(axis)]) * unit * numerator / denominator
                       : std::max(1.0, std::round(std::min(own_step, 1e-6 * unit)));
  }
  graininess_ = std::max(length(steps_), std::sqrt(3.0) * std::min(own_step, 1e-3 * unit));
}

Point Lattice::nearest(const Vec3& place) const {
  Point point{};
  for (int axis = 0; axis < 3; ++axis) {
    const double offset = place[axis] - static_cast<double>(anchor_[axis]);
    const int64_t steps = steps_[axis] == 0 ? 0 : std::llround(offset / steps_[axis]);
    point[axis] = anchor_[axis] + steps * std::llround(steps_[axis]);
    if (!provenance_.scale) continue;
    // As a reader computes it, since a step need not be whole on the grid.
    const int given = frame_.in_file(axis);
    const Decimal number{static_cast<int64_t>(scaled(provenance_.points.front().numbers[given], 0)) + steps, 0};
    const Int128 billionths =
        frame_.billionths_of(axis, number * (*provenance_.scale)[given], provenance_.translate[given]);
    point[axis] = static_cast<int64_t>(
        divide_rounded(billionths - frame_.origin[axis], power_of_ten(Frame::finest_places - frame_.places)));
  }
  return point;
}

Coordinates Lattice::numbers_at(const Point& point) const {
  const std::optional<Coordinates> numbers = provenance_.numbers_at(frame_, point);
  if (!numbers) throw Failure(Code::unknown_error, "a new vertex would lie between the steps of the transform");
  return *numbers;
}

}  // namespace v3d::repair
