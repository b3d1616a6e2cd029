#pragma once

#include "model/point.h"

/// The ellipsoid of WGS 84. Others differ too little to turn a vertical or to change a gap between two heights.
/// Geodetic coordinates are longitude and latitude in degrees, and the height in metres.
namespace v3d {

constexpr double equator_radius = 6378137;
constexpr double eccentricity_squared = 0.00669437999014;

Vec3 geodetic_of(const Vec3& geocentric);
Vec3 geocentric_of(const Vec3& geodetic);

/// In geocentric axes.
Vec3 vertical_at(const Vec3& geodetic);

}  // namespace v3d
