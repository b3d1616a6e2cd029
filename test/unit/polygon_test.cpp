// The shortcuts for polygons against GEOS and CGAL, on grids so small that most input is degenerate.

#include <gtest/gtest.h>

#include <bit>
#include <map>

#include "geometry/kernel/cgal_triangulation.h"
#include "geometry/kernel/geos_polygon.h"
#include "geometry/polygon/flat_face.h"
#include "geometry/polygon/outline.h"
#include "geometry/polygon/plane.h"
#include "geometry/polygon/ring_sweep.h"
#include "geometry/polygon/small_ring.h"
#include "shapes.h"

namespace v3d {
namespace {

void compare_with_reference(const Ring2& ring, std::array<int, 2>& seen) {
  const bool is_simple = is_simple_small_ring(ring);
  ASSERT_EQ(is_simple, !geos_ring_fault(ring)) << testing::PrintToString(ring);
  const Range<CornerIndex> all{CornerIndex(0), static_cast<Index>(ring.size())};
  ASSERT_EQ(!sweep_rings({ring, {&all, 1}}).fault, is_simple) << testing::PrintToString(ring);
  ++seen[is_simple ? 1 : 0];
  if (!is_simple) return;
  std::vector<FlatTriangle> quick(ring.size() - 2);
  triangulate_small_ring(ring, quick);
  ASSERT_EQ(canonical(quick), canonical(cgal_triangulate({ring, {&all, 1}}, std::vector<Point>(ring.size()))))
      << testing::PrintToString(ring);
}

/// To any size up to the limit of projected coordinates.
Ring2 enlarged(Ring2 ring, Random& random) {
  int64_t reach = 1;
  for (const Point2& p : ring) reach = std::max({reach, std::abs(p[0]), std::abs(p[1])});
  const int64_t scale =
      int64_t{1} << random.below(51 - static_cast<int64_t>(std::bit_width(static_cast<uint64_t>(reach))));
  for (Point2& p : ring) p = {p[0] * scale + 1, p[1] * scale - 1};
  return ring;
}

TEST(SmallRing, AgreesWithGeosAndCgalOnTangles) {
  Random random(1);
  std::array<int, 2> seen{};
  for (int i = 0; i < 20000 && !HasFatalFailure(); ++i) {
    const int64_t side = 3 + random.below(6);
    Ring2 ring(3 + random.below(4));
    for (Point2& p : ring) p = {random.below(side), random.below(side)};
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() >= 3 && ring.front() != ring.back()) compare_with_reference(enlarged(ring, random), seen);
  }
  EXPECT_GT(std::ranges::min(seen), 5000);
}

TEST(SmallRing, AgreesWithGeosAndCgalAtEverySize) {
  Random random(3);
  std::vector<std::array<int, 2>> seen(small_ring_size + 1);
  for (size_t size = 3; size <= small_ring_size + 8; ++size) {
    if (is_left_to_plain_build(size, small_ring_size)) continue;
    for (size_t round = 0; round < 60 + 6000 / size && !HasFatalFailure(); ++round) {
      const Ring2 ring = random_ring(random, size);
      if (ring.size() >= 3 && ring.size() <= small_ring_size)
        compare_with_reference(enlarged(ring, random), seen[ring.size()]);
    }
  }
  for (size_t size = 3; size <= small_ring_size; ++size)
    EXPECT_TRUE(is_left_to_plain_build(size, small_ring_size) || std::ranges::min(seen[size]) > 0) << size;
}

/// Each side of a triangle that lies on a ring, with the end of the side that follows it: the one that is met by
/// turning through the triangles at its own end.
std::map<std::pair<Point2, Point2>, Point2> outline_by_triangles(const FlatPolygon& polygon,
                                                                 std::span<const Point> in_space) {
  std::map<std::pair<Point2, Point2>, std::pair<FlatTriangle, int>> sides;
  for (const FlatTriangle& t : cgal_triangulate(polygon, in_space)) {
    for (int i = 0; i < 3; ++i) sides[{polygon[t.corners[i]], polygon[t.corners[next(i)]]}] = {t, i};
  }
  std::map<std::pair<Point2, Point2>, Point2> outline;
  for (const auto& [ends, first] : sides) {
    if (!first.first.on_boundary(first.second)) continue;
    auto side = first;
    const auto far_end = [&] { return polygon[side.first.corners[previous(side.second)]]; };
    while (!side.first.on_boundary(next(side.second))) side = sides.at({far_end(), ends.second});
    outline[ends] = far_end();
  }
  return outline;
}

TEST(RingsTogether, AreValidAsForGeosAndHaveTheOutlineOfTheTriangles) {
  Random random(4);
  int touching = 0;
  int apart = 0;
  std::map<Code, int> faults;
  for (int i = 0; i < 3000; ++i) {
    Ring2 corners = i % 2 == 0 ? Ring2{{0, 0}, {0, 6}, {6, 6}, {6, 0}} : star_ring(random, 12, 9);
    std::vector<Range<CornerIndex>> rings{{CornerIndex(0), static_cast<Index>(corners.size())}};
    if (geos_ring_fault(corners)) continue;
    for (int attempt = 0; attempt < 25; ++attempt) {
      const Point2 at{random.below(6), random.below(6)};
      Ring2 hole = star_ring(random, 4, 4);
      for (Point2& p : hole) p = {p[0] + at[0], p[1] + at[1]};
      if (random.below(2) == 0) std::ranges::reverse(hole);
      if (hole.size() < 3 || !is_simple_small_ring(hole)) continue;
      rings.push_back({CornerIndex(corners.size()), static_cast<Index>(hole.size())});
      corners.insert(corners.end(), hole.begin(), hole.end());
      const auto fault = geos_polygon_fault({corners, rings});
      ASSERT_EQ(sweep_rings({corners, rings}).fault, fault ? std::optional(fault->code) : std::nullopt)
          << testing::PrintToString(corners);
      if (!fault) continue;
      ++faults[fault->code];
      corners.resize(rings.back().first.number());
      rings.pop_back();
    }
    const FlatPolygon polygon{corners, rings};
    const std::vector<Point> in_space(corners.size());
    const std::vector<OutlineEdge> edges = outline_of(polygon, in_space);
    std::map<std::pair<Point2, Point2>, Point2> found;
    for (const OutlineEdge& edge : edges) found[{polygon[edge.from], polygon[edge.to]}] = polygon[edges[edge.next].to];
    ASSERT_EQ(found, outline_by_triangles(polygon, in_space)) << testing::PrintToString(corners);
    if (!sweep_rings(polygon).touch) {
      const auto plain = [](const OutlineEdge& edge) { return std::tuple(edge.from, edge.to, edge.next); };
      ASSERT_TRUE(std::ranges::equal(outline_of_rings_apart(polygon), edges, {}, plain, plain));
      apart += rings.size() > 1 ? 1 : 0;
    }
    touching += edges.size() > corners.size() ? 1 : 0;
  }
  EXPECT_GT(touching, 500);
  EXPECT_GT(apart, 30);
  EXPECT_EQ(faults.size(), 4);
}

TEST(RingsTogether, HaveTheFirstFaultThatGeosFinds) {
  Random random(6);
  std::map<Code, int> faults;
  for (int i = 0; i < (checks_requirements ? 3000 : 30000); ++i) {
    Ring2 corners;
    std::vector<Range<CornerIndex>> rings;
    for (const size_t count = 3 + random.below(2); rings.size() < count;) {
      const int64_t scale = rings.empty() ? 4 : 1 + random.below(2);
      const Point2 at{random.below(9 - 2 * scale), random.below(9 - 2 * scale)};
      Ring2 ring = rings.empty() && i % 4 != 0 ? Ring2{{0, 0}, {2, 0}, {2, 2}, {0, 2}}
                                               : star_ring(random, 3 + random.below(3), 3);
      if (ring.size() < 3 || !is_simple_small_ring(ring)) continue;
      rings.push_back({CornerIndex(corners.size()), static_cast<Index>(ring.size())});
      for (const Point2& p : ring) corners.push_back({p[0] * scale + at[0], p[1] * scale + at[1]});
    }
    const auto fault = geos_polygon_fault({corners, rings});
    ASSERT_EQ(sweep_rings({corners, rings}).fault, fault ? std::optional(fault->code) : std::nullopt)
        << testing::PrintToString(corners);
    if (fault) ++faults[fault->code];
  }
  EXPECT_EQ(faults.size(), 4);
}

TEST(FlatFace, IsExactlyFlatAndSimpleForGeos) {
  Random random(5);
  const std::array ring{VertexIndex(0), VertexIndex(1), VertexIndex(2), VertexIndex(3)};
  std::array<int, 2> seen{};
  for (int i = 0; i < 40000; ++i) {
    Vertices points(i % 8 == 0 ? 3 : 4);
    const int64_t scale = std::array<int64_t, 3>{1, (1 << 28) - 1, 30'000'000'000'001}[random.below(3)];
    for (Point& point : points) point = random.point(3) * scale;
    const auto axis = view_of_flat_face(points, std::span(ring).first(points.size()));
    if (!axis) continue;
    ++seen[points.size() - 3];
    const FittedPlane plane = fit_plane(points);
    ASSERT_EQ(plane.exact_view, *axis);
    Ring2 images(points.size());
    project(points, plane, images);
    ASSERT_EQ(std::set(images.begin(), images.end()).size(), images.size());
    ASSERT_FALSE(geos_ring_fault(images));
  }
  EXPECT_GT(std::ranges::min(seen), 500);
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
