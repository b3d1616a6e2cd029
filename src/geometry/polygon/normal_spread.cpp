#include "geometry/polygon/normal_spread.h"

#include <algorithm>
#include <functional>
#include <vector>

namespace v3d {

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
  std::optional<Spread> result;
  for (size_t i = 0; i < order.size(); ++i) {
    deadline.check(i);
    for (size_t j = i + 1; j < order.size() && order[i].first + order[j].first > widest; ++j) {
      const Vec3& a = normals[order[i].second];
      const Vec3& b = normals[order[j].second];
      if (length(a - b) <= widest) continue;
      widest = length(a - b);
      result = {degrees_between(a, b), order[i].second};
    }
  }
  return result;
}

}  // namespace v3d
