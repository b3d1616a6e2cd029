#include "geometry/polygon/map_triangle.h"

#include "geometry/exact/clip.h"
#include "geometry/exact/predicates.h"

namespace v3d {
namespace {

/// Twice the signed area on the map.
double area(const Vec3& a, const Vec3& b, const Vec3& c) { return cross(b - a, c - a)[2]; }

/// The weight of a corner in a point: 1 at the corner, 0 on the opposite side.
double weight(const MapTriangle& t, int corner, const Vec3& point) {
  return area(t[next(corner)], t[previous(corner)], point) / area(t[0], t[1], t[2]);
}

constexpr double negligible = 1e-6;

}  // namespace

double height_at(const MapTriangle& triangle, const Vec3& point) {
  return triangle[0][2] + weight(triangle, 1, point) * (triangle[1][2] - triangle[0][2]) +
         weight(triangle, 2, point) * (triangle[2][2] - triangle[0][2]);
}

bool covers(const MapTriangle& triangle, const Vec3& point) {
  return std::min({weight(triangle, 0, point), weight(triangle, 1, point), weight(triangle, 2, point)}) >= -negligible;
}

std::vector<Vec3> part_over(const MapTriangle& upper, const MapTriangle& lower) {
  if (!plan_box(upper).meets(plan_box(lower)) || area(lower[0], lower[1], lower[2]) == 0) return {};
  std::vector<Vec3> part(upper.begin(), upper.end());
  for (int corner = 0; corner < 3; ++corner)
    part = clipped(part, [&](const Vec3& p) { return weight(lower, corner, p); });
  double size = 0;
  for (size_t i = 2; i < part.size(); ++i) size += std::abs(area(part[0], part[i - 1], part[i]));
  const double smaller =
      std::min(std::abs(area(upper[0], upper[1], upper[2])), std::abs(area(lower[0], lower[1], lower[2])));
  if (size <= smaller * negligible) part.clear();
  return part;
}

Box plan_box(const MapTriangle& triangle) {
  Box box;
  for (const Vec3& corner : triangle) box.add(Vec3{corner[0], corner[1], 0});
  return box;
}

}  // namespace v3d
