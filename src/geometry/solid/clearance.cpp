#include "geometry/solid/clearance.h"

#include <boost/multiprecision/cpp_int.hpp>

#include "geometry/solid/cube_search.h"
#include "geometry/solid/slabs.h"
#include "model/accuracy.h"

namespace v3d {
namespace {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Whether, along `direction`, the solids overlap by no more than the cube is wide.
bool slab_is_too_thin(const TriangulatedSolid& a, const TriangulatedSolid& b, const Normal& direction,
                      Decimal tolerance) {
  const auto span = [&](const TriangulatedSolid& solid) {
    std::vector<Big> heights;
    for (const Point& p : solid.vertices) {
      heights.push_back(Big(direction[0]) * p[0] + Big(direction[1]) * p[1] + Big(direction[2]) * p[2]);
    }
    return std::ranges::minmax(heights);
  };
  const auto [low_a, high_a] = span(a);
  const auto [low_b, high_b] = span(b);
  const Big shared = std::min(high_a, high_b) - std::max(low_a, low_b);
  const Big width = (abs(Big(direction[0])) + abs(Big(direction[1])) + abs(Big(direction[2]))) * 2 * tolerance.digits;
  const Big power = pow(Big(10), static_cast<unsigned>(std::abs(tolerance.exponent)));
  return tolerance.exponent < 0 ? shared * power <= width : shared <= width * power;
}

/// Settles, in whole numbers, the usual tie: flat walls that overlap by exactly twice the tolerance.
bool a_slab_is_too_thin(const IndexedSolid& a, const IndexedSolid& b, Decimal tolerance, const Vec3& near) {
  std::vector<Normal> directions{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (const IndexedSolid* solid : {&a, &b}) {
    solid->search(Box{near, near}.grown(to_double(tolerance) + 1), [&](Index triangle) {
      const Corners& corners = solid->facets()[triangle].corners;
      directions.push_back(normal_of(corners[0], corners[1], corners[2]));
    });
  }
  return std::ranges::any_of(directions,
                             [&](const Normal& d) { return slab_is_too_thin(a.solid(), b.solid(), d, tolerance); });
}

}  // namespace

std::optional<bool> cube_fits_in_both(const IndexedSolid& a, const IndexedSolid& b, Decimal tolerance,
                                      const Deadline& deadline) {
  REQUIRE(tolerance.digits > 0);
  const double t = to_double(tolerance);
  const double margin = search_margin(a, b);
  if (a.box().common(b.box()).shortest_side() < 2 * (t - margin)) return false;
  // Ask first for anything near t. A cube that is about t cannot be told from t, so then ask for a larger one.
  const auto is_tie = [&](double half_side) { return half_side > t - 3 * margin; };
  const auto bar = [&](double best) {
    if (best > t + margin) return Box::far;
    return is_tie(best) ? t + 2 * margin : t - 2 * margin;
  };
  const FoundCube cube = search_cube(a, b, bar, deadline);
  if (cube.half_side > t + margin) return true;
  if (cube.complete && !is_tie(cube.half_side)) return false;
  if (a_slab_is_too_thin(a, b, tolerance, cube.centre)) return false;
  return std::nullopt;
}

std::optional<Depth> depth_of_overlap(const IndexedSolid& a, const IndexedSolid& b, double accuracy,
                                      const Deadline& deadline) {
  const double step = std::max(accuracy / 2, search_margin(a, b));
  const auto bar = [&](double best) { return best + std::max(step, best * depth_share); };
  const FoundCube cube = search_cube(a, b, bar, deadline);
  if (cube.half_side == 0) return std::nullopt;
  return Depth{cube.centre, cube.complete ? std::optional(2 * cube.half_side) : std::nullopt};
}

std::optional<bool> closer_than(const IndexedSolid& a, const IndexedSolid& b, double distance,
                                const Deadline& deadline) {
  const double margin = search_margin(a, b) + distance * 1e-9;
  const double reach = distance + margin;
  double least = Box::far;
  a.pairs_while(b, reach + 1, deadline, [&](Index i, Index j) {
    least = std::min(least, distance_between(a.facets()[i], b.facets()[j], reach));
    return least >= distance - margin;
  });
  if (std::abs(least - distance) <= margin) return std::nullopt;
  return least < distance;
}

}  // namespace v3d
