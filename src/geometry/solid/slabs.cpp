#include "geometry/solid/slabs.h"

namespace v3d {
namespace {

constexpr std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

Point side_of(const Facet& facet, int side) { return facet.corners[next(side)] - facet.corners[side]; }

}  // namespace

Slab slab_around(const Facet& facet, const Vec3& direction, const Point& origin) {
  REQUIRE(direction != Vec3{});
  const Vec3 scaled = direction * (1 / (std::abs(direction[0]) + std::abs(direction[1]) + std::abs(direction[2])));
  const auto height = [&](int corner) { return dot(scaled, to_vec(facet.corners[corner] - origin)); };
  const auto [low, high] = std::minmax({height(0), height(1), height(2)});
  return {scaled, low, high};
}

TriangleSlabs::TriangleSlabs(const Facet& facet, const Point& origin) {
  slabs_[count_++] = slab_around(facet, facet.normal, origin);
  for (const Vec3& axis : axes) slabs_[count_++] = slab_around(facet, axis, origin);
  for (int side = 0; side < 3; ++side) {
    for (const Vec3& axis : axes) {
      const Vec3 direction = cross(to_vec(side_of(facet, side)), axis);
      // With one component or none, it repeats an axis or is no direction.
      if (std::ranges::count(direction, 0.0) < 2) slabs_[count_++] = slab_around(facet, direction, origin);
    }
  }
}

double TriangleSlabs::distance(const Vec3& p, double enough) const {
  double result = 0;
  for (size_t i = 0; i < count_ && result < enough; ++i) result = std::max(result, slabs_[i].distance(p));
  return result;
}

// The faces of a + cube - b are normal to a face of one of the three, or to an edge of each of two.
double distance_between(const Facet& a, const Facet& b, double enough) {
  const Point& origin = a.corners[0];
  double result = 0;
  const auto widen = [&](const Slab& slab, const Facet& other) {
    const Slab around = slab_around(other, slab.direction, origin);
    result = std::max({result, around.low - slab.high, slab.low - around.high});
  };
  for (const auto& [one, other] : {std::pair{&a, &b}, std::pair{&b, &a}}) {
    const TriangleSlabs bounds(*one, origin);
    for (const Slab& slab : bounds.slabs()) widen(slab, *other);
    if (result > enough) return result;
  }
  for (int i = 0; i < 9; ++i) {
    const Normal direction = normal_of({}, side_of(a, i / 3), side_of(b, i % 3));
    if (!is_zero(direction)) widen(slab_around(a, to_vec(direction), origin), b);
  }
  return result;
}

}  // namespace v3d
