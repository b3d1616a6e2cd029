#pragma once

#include <array>
#include <vector>

#include "model/point.h"

/// Triangles as heights over a map. East and north may be in another unit than the height.
namespace v3d {

using MapTriangle = std::array<Vec3, 3>;

/// The height of the triangle's plane at a point of the map. Requires one that is not vertical.
double height_at(const MapTriangle& triangle, const Vec3& point);

/// Whether the triangle is over or under the point.
bool covers(const MapTriangle& triangle, const Vec3& point);

/// The corners of the part of `upper` that is over or under `lower`; none if that has no area to speak of.
std::vector<Vec3> part_over(const MapTriangle& upper, const MapTriangle& lower);

/// The box of the points, flattened to height 0.
Box plan_box(const MapTriangle& triangle);

}  // namespace v3d
