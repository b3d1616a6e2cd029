#include "model/earth.h"

namespace v3d {
namespace {

constexpr double degree = std::numbers::pi / 180;

/// From the surface along its normal to the Earth's axis.
double normal_radius(double sine) { return equator_radius / std::sqrt(1 - eccentricity_squared * sine * sine); }

}  // namespace

Vec3 geodetic_of(const Vec3& geocentric) {
  const auto [x, y, z] = geocentric;
  const double from_axis = std::hypot(x, y);
  double latitude = std::atan2(z, from_axis * (1 - eccentricity_squared));
  // Each round gains over two digits.
  for (int round = 0; round < 5; ++round) {
    const double sine = std::sin(latitude);
    latitude = std::atan2(z + eccentricity_squared * normal_radius(sine) * sine, from_axis);
  }
  const double sine = std::sin(latitude);
  const double height =
      from_axis * std::cos(latitude) + z * sine - equator_radius * equator_radius / normal_radius(sine);
  return {std::atan2(y, x) / degree, latitude / degree, height};
}

Vec3 geocentric_of(const Vec3& geodetic) {
  const Vec3 up = vertical_at(geodetic);
  const double radius = normal_radius(up[2]);
  return up * (radius + geodetic[2]) - Vec3{0, 0, eccentricity_squared * radius * up[2]};
}

Vec3 vertical_at(const Vec3& geodetic) {
  const double longitude = geodetic[0] * degree;
  const double latitude = geodetic[1] * degree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude), std::sin(latitude)};
}

}  // namespace v3d
