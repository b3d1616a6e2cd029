#pragma once

#include "repair/face.h"

namespace v3d::repair {

using FreeTriangle = std::array<Vec3, 3>;

inline double area_of(const FreeTriangle& t) { return length(cross(t[1] - t[0], t[2] - t[0])) / 2; }

/// The parts of some triangles that others do not cover, when all are seen along `normal`. Only triangles within
/// `reach` of each other count, and parts that are narrower than `least_width` are left out.
std::vector<FreeTriangle> uncovered_parts(std::span<const Corners> triangles, std::span<const Corners> covers,
                                          const Vec3& normal, double reach, double least_width);

}  // namespace v3d::repair
