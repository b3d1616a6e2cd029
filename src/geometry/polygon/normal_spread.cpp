#include "geometry/polygon/normal_spread.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "geometry/exact/box_tree.h"

namespace v3d {
namespace {

/// No less than the square of the chord from a unit vector to any in a box. The box's far corner is a close bound for
/// small angles. For wide ones the nearest point to the opposite vector is, since |a - b|^2 = 4 - |a + b|^2.
double widest_square(const Vec3& normal, const Box& box) {
  double to_far_corner = 0;
  double from_opposite = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double far = std::max(normal[axis] - box.low[axis], box.high[axis] - normal[axis]);
    const double near = std::max({0.0, box.low[axis] + normal[axis], -normal[axis] - box.high[axis]});
    to_far_corner += far * far;
    from_opposite += near * near;
  }
  return std::min(to_far_corner, 4 + 0x1p-48 - from_opposite);
}

}  // namespace

// Works with the chords between unit vectors, which grow with the angle and obey the triangle inequality: two
// normals are no further apart than the sum of their distances to the mean.
std::optional<Spread> spread_beyond(std::span<Vec3> normals, double tolerance, const Deadline& deadline) {
  Vec3 mean{};
  for (Vec3& normal : normals) {
    mean = mean + normal;
    normal = unit(normal);
  }
  mean = unit(mean);
  // A fold of exactly the tolerance is not "more", however the sine rounds.
  double widest = 2 * std::sin(std::min(tolerance, 180.0) * std::numbers::pi / 360) * (1 + 0x1p-44);
  const auto is_near = [&](const Vec3& normal) { return 4 * dot(normal - mean, normal - mean) <= widest * widest; };
  if (std::ranges::all_of(normals, is_near)) return std::nullopt;

  std::vector<std::pair<double, size_t>> order;
  for (const Vec3& normal : normals) order.emplace_back(length(normal - mean), order.size());
  std::ranges::sort(order, std::greater{});
  std::vector<Box> boxes;
  boxes.reserve(normals.size());
  for (const Vec3& normal : normals) boxes.push_back({normal, normal});
  const BoxTree tree(boxes);
  std::optional<Spread> result;
  for (size_t i = 0; i + 1 < order.size() && order[i].first + order[i + 1].first > widest; ++i) {
    deadline.check(i);
    const Vec3& a = normals[order[i].second];
    const auto may_be_wider = [&](const Box& box) { return widest_square(a, box) > widest * widest; };
    tree.search_where(may_be_wider, [&](Index other) {
      // The normals of a flat part differ by rounding, and would each be looked at for that.
      widest = std::max(widest, length(a - normals[other]) * (1 + 0x1p-48));
      result = {degrees_between(a, normals[other]), order[i].second};
    });
  }
  return result;
}

}  // namespace v3d
