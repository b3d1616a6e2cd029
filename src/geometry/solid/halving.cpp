#include "geometry/solid/halving.h"

#include "geometry/exact/predicates.h"

namespace v3d {

std::optional<Cut> halving_plane(const ConvexPolytope& polytope, std::span<const std::array<Vec3, 3>> triangles,
                                 double slack) {
  constexpr size_t tried = 4;
  std::optional<Cut> best;
  // The sum of the squares of what is left on the two sides. A plane that parts nothing has all on one side, or more.
  size_t least = triangles.size() * triangles.size() * 9 / 10;
  const auto consider = [&](const Vec3& normal, const Vec3& through) {
    const double size = std::abs(normal[0]) + std::abs(normal[1]) + std::abs(normal[2]);
    if (size == 0) return;
    const Cut cut{normal * (1 / size), dot(normal, through) / size};
    if (const auto [low, high] = polytope.span(cut.direction); low >= cut.level - slack || high <= cut.level + slack)
      return;
    size_t below = 0;
    size_t above = 0;
    for (const auto& [a, b, c] : triangles) {
      const auto [low, high] = std::minmax({dot(cut.direction, a), dot(cut.direction, b), dot(cut.direction, c)});
      below += static_cast<size_t>(low < cut.level - slack);
      above += static_cast<size_t>(high > cut.level + slack);
    }
    if (below * below + above * above >= least) return;
    least = below * below + above * above;
    best = cut;
  };
  for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) consider(axis, polytope.centre());
  for (size_t i = 0; i < tried; ++i) {
    const auto& triangle = triangles[(2 * i + 1) * triangles.size() / (2 * tried)];
    const Vec3 normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    consider(normal, triangle[0]);
    for (int side = 0; side < 3; ++side) consider(cross(normal, triangle[next(side)] - triangle[side]), triangle[side]);
  }
  return best;
}

}  // namespace v3d
