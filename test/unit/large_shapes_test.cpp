// What large meshes take in place of the plain searches, against those and against CGAL, on degenerate random input.

#include <gtest/gtest.h>

#include "geometry/exact/oriented_tree.h"
#include "geometry/polygon/normal_spread.h"
#include "geometry/shell/self_intersection.h"
#include "geometry/solid/clearance.h"
#include "geometry/solid/enclosing.h"
#include "model/accuracy.h"
#include "solids.h"
#include "triangle_pairs.h"

namespace v3d {
namespace {

/// Triangles on a small grid, most of them around one of two corners, then stretched to needles or to the grid's limit.
Mesh random_fans(Random& random) {
  std::map<Point, VertexIndex> numbers;
  Mesh mesh;
  const auto vertex = [&](const Point& p) {
    const auto [entry, is_new] = numbers.try_emplace(p, mesh.vertices.past());
    if (is_new) mesh.vertices.push_back(p);
    return entry->second;
  };
  const int64_t side = 6 + random.below(30);
  const std::array hubs{random.point(side), random.point(side)};
  while (mesh.triangles.size() < 120) {
    const Point a = random.point(side);
    const Point b = a + random.point(3);
    const Point c = random.below(5) == 0 ? a - random.point(3) : hubs[random.below(2)];
    if (!is_zero(normal_of(a, b, c)))
      mesh.triangles.push_back({{vertex(a), vertex(b), vertex(c)}, 0b111, FaceIndex(mesh.triangles.size() / 2)});
  }
  const int64_t scale = std::array<int64_t, 3>{1, 1000, 400'000'000'001}[random.below(3)];
  for (Point& p : mesh.vertices) p = {p[0] * scale + p[1], p[0] * scale - p[1] + p[2], p[0] * scale + 3 * p[2]};
  return mesh;
}

TEST(OrientedTree, FindsTheCollisionsOfFansAndNeedlesAsCgalDoes) {
  Random random(1);
  for (int round = 0; round < (checks_requirements ? 30 : 300); ++round) {
    const Mesh mesh = random_fans(random);
    FirstPairs sorted(mesh, FirstPairs::all);
    for (const auto& [a, b] : cgal_colliding_triangles(mesh)) {
      if (mesh.triangles[a].face != mesh.triangles[b].face) sorted.add(a, b);
    }
    TrianglePairs expected = std::move(sorted).take();
    ASSERT_GT(expected.size(), 10);
    ASSERT_EQ(collisions_by_oriented_boxes(mesh, {}, FirstPairs::all), expected) << round;
    expected.resize(1 + random.below(std::ssize(expected)) / 4);
    ASSERT_EQ(collisions_by_oriented_boxes(mesh, {}, expected.size()), expected) << round;
    ASSERT_EQ(colliding_triangles(mesh, {}, expected.size()), expected) << round;
  }
}

TEST(OrientedTree, FindsTheFurthestPoint) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const int64_t side = 2 + random.below(round % 2 == 0 ? 4 : 1'000'000);
    std::vector<OrientedTree::Figure> points(300);
    for (auto& point : points) point.fill(to_vec(random.point(side)));
    const OrientedTree tree(points);
    for (int i = 0; i < 30; ++i) {
      const Vec3 direction = to_vec(random.point(7) - Point{3, 3, 3});
      const auto height = [&](const OrientedTree::Figure& point) { return dot(direction, point[0]); };
      ASSERT_EQ(height(points[tree.furthest(direction)]), height(std::ranges::max(points, {}, height)));
    }
  }
}

/// The same solid with each triangle cut into four, four times. Requires coordinates that 16 divides.
IndexedSolid meshed(const IndexedSolid& coarse) {
  TriangulatedSolid solid = coarse.solid();
  for (int level = 0; level < 4; ++level) {
    std::map<std::pair<VertexIndex, VertexIndex>, VertexIndex> middles;
    const auto middle = [&](VertexIndex a, VertexIndex b) {
      const auto [entry, is_new] = middles.try_emplace(std::minmax(a, b), solid.vertices.past());
      if (is_new) solid.vertices.push_back(nearest_point(to_vec(solid.vertices[a] + solid.vertices[b]) * 0.5));
      return entry->second;
    };
    for (const auto& [a, b, c] : std::exchange(solid.triangles, {})) {
      const TriangleCorners inner{middle(a, b), middle(b, c), middle(c, a)};
      solid.triangles.insert(solid.triangles.end(),
                             {inner, {a, inner[0], inner[2]}, {b, inner[1], inner[0]}, {c, inner[2], inner[1]}});
    }
  }
  solid.shell_ends = {static_cast<Index>(solid.triangles.size())};
  return IndexedSolid(solid);
}

TEST(LargeSolid, MeetsAnotherAsItsCoarseFormDoes) {
  Random random(3);
  std::array<int, 5> seen{};
  while (std::ranges::min(seen) < (checks_requirements ? 1 : 8)) {
    const IndexedSolid a = random_solid(random, 3, {}, 160);
    const IndexedSolid b = random_solid(random, 3, {random.below(3), random.below(2), 0}, 160);
    const Contact contact = meeting_of(a, b, {}).contact;
    if (++seen[static_cast<size_t>(contact)] > (checks_requirements ? 1 : 8)) continue;
    const IndexedSolid fine_a = meshed(a);
    const IndexedSolid fine_b = meshed(b);
    ASSERT_EQ(meeting_of(fine_a, fine_b, {}).contact, contact);
    ASSERT_EQ(meeting_of(a, fine_b, {}).contact, contact);
    if (contact == Contact::none) {
      for (const double distance : {21.3, 50.7, 90.1})
        ASSERT_EQ(closer_than(fine_a, fine_b, distance, {}), closer_than(a, b, distance, {}));
    }
    const auto depth = [](const IndexedSolid& one, const IndexedSolid& other) {
      return depth_of_overlap(one, other, 0.001, {}).value_or(Depth{}).side.value_or(0);
    };
    const auto [least, most] = std::minmax({depth(a, b), depth(fine_a, fine_b)});
    ASSERT_LE(most, greatest_depth(least));
  }
}

TEST(Enclosing, LeavesOutEachCavityWhoseContactsHaveNoLoop) {
  const auto suspects = [](std::initializer_list<std::pair<Point, Point>> ends) {
    std::vector<Segment> lines;
    for (const auto& [from, to] : ends) lines.push_back({std::min(from, to), std::max(from, to)});
    return cavities_that_may_enclose({{0, 1, lines}, {1, 2, {{{{9, 9, 9}, {9, 9, 10}}}}}}, {});
  };
  const Point a{0, 0, 0};
  const Point b{4, 0, 0};
  const Point c{0, 4, 0};
  const std::set<Index> first{1};
  EXPECT_TRUE(suspects({{a, b}, {a, c}, {a, {0, 0, 4}}, {a, b}, {{1, 0, 0}, {6, 0, 0}}}).empty());
  EXPECT_EQ(suspects({{a, b}, {b, c}, {c, a}}), first);
  // Closed where ends lie on other lines, and where lines cross.
  EXPECT_EQ(suspects({{a, b}, {a, c}, {{2, 0, 0}, {0, 2, 0}}}), first);
  EXPECT_EQ(suspects({{a, b}, {a, c}, {{3, -1, 0}, {-1, 3, 0}}}), first);
}

TEST(NormalSpread, IsTheWidestAngleOfAllPairs) {
  Random random(4);
  for (int round = 0; round < 200; ++round) {
    // From a narrow bundle to the whole sphere, with many ties.
    const Point middle{-4, -4, std::array<int64_t, 4>{-4, 1, 20, 100'000}[round % 4]};
    std::vector<Vec3> normals;
    while (std::ssize(normals) < 2 + round) {
      if (const Point normal = random.point(9) + middle; normal != Point{}) normals.push_back(to_vec(normal));
    }
    double widest = 0;
    for (const Vec3& a : normals) {
      for (const Vec3& b : normals) widest = std::max(widest, degrees_between(a, b));
    }
    std::vector<Vec3> again = normals;
    ASSERT_NEAR(spread_beyond(normals, widest / 2, {}).value_or(Spread{}).degrees, widest, 1e-5) << round;
    ASSERT_FALSE(spread_beyond(again, widest + 1e-5, {})) << round;
  }
}

}  // namespace
}  // namespace v3d
