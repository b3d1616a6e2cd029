#include "model/provenance.h"

#include "model/limits.h"

namespace v3d {
namespace {

constexpr int fine = 2 * Frame::finest_places;
constexpr int most_digits = 18;

/// One coordinate of a point on the grid.
struct Axis {
  const Frame& frame;
  int number;
  Decimal translate;
  Int128 billionths;

  /// Without the translation, to `fine` decimals.
  [[nodiscard]] Int128 estimate() const {
    if (!frame.is_stretched(number))
      return (billionths - scaled(translate, Frame::finest_places)) * power_of_ten(fine - Frame::finest_places);
    const auto [numerator, denominator] = frame.ratio(number);
    return divide_rounded(billionths * power_of_ten(fine - Frame::finest_places) * denominator, numerator) -
           scaled(translate, fine);
  }

  [[nodiscard]] bool is_given_by(Decimal value) const {
    return is_below_power(value, limits::coordinate_power) &&
           frame.billionths_of(number, value, translate) == billionths;
  }
};

std::optional<Decimal> shortest_number(const Axis& axis) {
  const Int128 estimate = axis.estimate();
  for (int places = 0; places <= fine; ++places) {
    const Int128 digits = divide_rounded(estimate, power_of_ten(fine - places));
    if (std::max(digits, -digits) >= power_of_ten(most_digits)) break;
    if (const Decimal value{static_cast<int64_t>(digits), -places}; axis.is_given_by(value)) return shortest(value);
  }
  return std::nullopt;
}

std::optional<Decimal> whole_number(const Axis& axis, Decimal scale) {
  const double steps = approximate(axis.estimate()) / to_double(shifted(scale, fine));
  if (!(std::abs(steps) < to_double({1, most_digits}))) return std::nullopt;
  const Decimal value = shortest({std::llround(steps), 0});
  return axis.is_given_by(value * scale) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<Coordinates> Provenance::numbers_at(const Frame& frame, const Point& point) const {
  Coordinates numbers{};
  for (int on_grid = 0; on_grid < 3; ++on_grid) {
    const int given = frame.in_file(on_grid);
    const Int128 billionths =
        frame.origin[on_grid] + point[on_grid] * power_of_ten(Frame::finest_places - frame.places);
    const Axis axis{frame, on_grid, translate[given], billionths};
    const auto number = scale ? whole_number(axis, (*scale)[given]) : shortest_number(axis);
    if (!number) return std::nullopt;
    numbers[given] = *number;
  }
  return numbers;
}

}  // namespace v3d
