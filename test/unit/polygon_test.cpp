// The shortcuts for polygons against GEOS and CGAL, on grids so small that most input is degenerate.

#include <gtest/gtest.h>

#include <set>

#include "geometry/kernel/cgal_triangulation.h"
#include "geometry/kernel/geos_polygon.h"
#include "geometry/polygon/plane.h"
#include "geometry/polygon/small_ring.h"
#include "random.h"

namespace v3d {
namespace {

/// Half of them are sorted around a centre, so that long ones are often simple.
std::vector<Point2> random_ring(Random& random) {
  const int64_t side = 3 + random.below(6);
  const bool sorted = random.below(2) == 0;
  std::vector<Point2> ring(3 + random.below(sorted ? 14 : 4));
  for (Point2& p : ring) p = {random.below(side), random.below(side)};
  const double centre = static_cast<double>(side) / 2 - 0.37;
  if (sorted)
    std::ranges::sort(ring, {}, [&](const Point2& p) {
      return std::atan2(static_cast<double>(p[1]) - centre, static_cast<double>(p[0]) - centre - 0.01);
    });
  if (random.below(2) == 0) std::ranges::reverse(ring);
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  const int64_t scale = int64_t{1} << random.below(47);
  for (Point2& p : ring) p = {p[0] * scale + 1, p[1] * scale - 1};
  return ring;
}

std::set<std::pair<std::array<CornerIndex, 3>, int>> canonical(const std::vector<FlatTriangle>& triangles) {
  std::set<std::pair<std::array<CornerIndex, 3>, int>> result;
  for (const FlatTriangle& t : triangles) {
    const auto i = static_cast<int>(std::ranges::min_element(t.corners) - t.corners.begin());
    result.insert({{t.corners[i], t.corners[next(i)], t.corners[previous(i)]}, (t.boundary * 9 >> i) & 7});
  }
  return result;
}

TEST(SmallRing, AgreesWithGeosAndCgal) {
  Random random(1);
  int simple = 0;
  for (int i = 0; i < 30000; ++i) {
    const std::vector<Point2> ring = random_ring(random);
    if (ring.size() < 3 || ring.front() == ring.back()) continue;
    ASSERT_EQ(is_simple_small_ring(ring), !geos_ring_fault(ring)) << testing::PrintToString(ring);
    if (!is_simple_small_ring(ring)) continue;
    ++simple;
    std::vector<FlatTriangle> quick(ring.size() - 2);
    triangulate_small_ring(ring, quick);
    const Range<CornerIndex> all{CornerIndex(0), static_cast<Index>(ring.size())};
    const auto reference = cgal_triangulate({ring, {&all, 1}}, std::vector<Point>(ring.size()));
    ASSERT_EQ(canonical(quick), canonical(reference)) << testing::PrintToString(ring);
  }
  EXPECT_GT(simple, 10000);
}

TEST(Plane, ProjectionKeepsAPointOnItsEdgeAndIgnoresOrder) {
  Random random(2);
  for (int i = 0; i < 2000; ++i) {
    const Point start = random.point(1'000'000'000);
    const Point along = random.point(1'000'000'000);
    std::vector<Point> points{start, start + along * int64_t{3}, start + along, random.point(1'000'000'000),
                              random.point(1'000'000'000)};
    std::vector<Point2> flat(points.size());
    std::vector<Point2> reversed(points.size());
    const FittedPlane plane = fit_plane(points);
    project(points, plane, flat);
    ASSERT_EQ(orientation(flat[0], flat[1], flat[2]), 0);
    std::ranges::reverse(points);
    ASSERT_NEAR(fit_plane(points).distance, plane.distance, 0);
    project(points, fit_plane(points), reversed);
    std::ranges::reverse(reversed);
    ASSERT_EQ(flat, reversed);
  }
}

}  // namespace
}  // namespace v3d
