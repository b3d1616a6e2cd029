// The shortcuts for shells and solids against CGAL, on grids so small that most input is degenerate.

#include <gtest/gtest.h>

#include "geometry/kernel/nef.h"
#include "geometry/shell/self_intersection.h"
#include "geometry/solid/clearance.h"
#include "geometry/solid/contact.h"
#include "geometry/solid/convex_polytope.h"
#include "model/accuracy.h"
#include "solids.h"
#include "triangle_pairs.h"

namespace v3d {
namespace {

using Kind = NefQuestion::Kind;

TEST(SelfIntersection, AgreesWithCgal) {
  Random random(1);
  int stars = 0;
  for (int i = 0; i < 20000; ++i) {
    Mesh mesh = random_sphere(random, 3 + random.below(4));
    const int64_t scale = i % 2 == 0 ? 2 : 1'000'000'000'002;
    for (Point& vertex : mesh.vertices) vertex = vertex * scale;
    const auto expected = unordered(cgal_colliding_triangles(mesh));
    ASSERT_EQ(unordered(colliding_triangles(mesh, {})), expected) << testing::PrintToString(mesh.vertices);
    ASSERT_EQ(unordered(collisions_by_oriented_boxes(mesh, {}, FirstPairs::all)), expected);
    if (!is_star_shaped(mesh)) continue;
    ASSERT_TRUE(expected.empty());
    ++stars;
  }
  EXPECT_GT(stars, 100);
}

TEST(Contact, AgreesWithNefPolyhedra) {
  Random random(2);
  std::array<int, 5> seen{};
  for (int i = 0; i < 6000; ++i) {
    const IndexedSolid a = random_solid(random, 3);
    const IndexedSolid b = random_solid(random, 3, {random.below(3), random.below(2), 0});
    const Contact contact = meeting_of(a, b, {}).contact;
    ASSERT_EQ(meeting_of(b, a, {}).contact, contact);
    ASSERT_TRUE(contact != Contact::volume || !are_parted_by_a_face(a.solid(), b.solid()));
    // The search for a cube is a second opinion, and a cheap one.
    ASSERT_EQ(depth_of_overlap(a, b, 0.01, {}).value_or(Depth{}).side.value_or(0) > 1e-6, contact == Contact::volume);
    if (++seen[static_cast<size_t>(contact)] > 25) continue;
    const auto nef = [&](Kind kind) { return answer_with_nef({kind, {a.solid(), b.solid()}}); };
    ASSERT_EQ(nef(Kind::overlap), contact == Contact::volume) << i;
    ASSERT_EQ(nef(Kind::joined), contact >= Contact::area) << i;
    ASSERT_EQ(nef(Kind::touch), contact >= Contact::point) << i;
  }
  EXPECT_GT(std::ranges::min(seen), 20);
}

TEST(Clearance, DepthAgreesWithMinkowskiSums) {
  Random random(3);
  // Minkowski sums are slow under the sanitizers, which cannot look into them.
  for (int tested = 0; tested < (checks_requirements ? 2 : 4);) {
    const IndexedSolid a = random_solid(random, 5, {}, 100);
    const IndexedSolid b = random_solid(random, 5, {}, 100);
    const double depth = depth_of_overlap(a, b, 0.001, {}).value_or(Depth{}).side.value_or(0);
    if (depth < 10) continue;
    ++tested;
    const auto below = static_cast<int64_t>(std::ceil(depth * 50)) - 1;
    const auto above = static_cast<int64_t>(greatest_depth(depth) * 50) + 1;
    for (const int64_t hundredths : {below, above}) {
      EXPECT_EQ(cube_fits_in_both(a, b, {hundredths, -2}, {}), hundredths == below);
      EXPECT_EQ(answer_with_nef({Kind::overlap, {a.solid(), b.solid()}, {hundredths, -2}}), hundredths == below);
    }
  }
}

TEST(Clearance, GapAgreesWithMinkowskiSums) {
  Random random(4);
  std::array<int, 2> seen{};
  while (std::ranges::min(seen) < 2) {
    const IndexedSolid a = random_solid(random, 5, {}, 100);
    const IndexedSolid b = random_solid(random, 5, {2, 2, 2}, 100);
    if (meeting_of(a, b, {}).contact != Contact::none) continue;
    const bool close = closer_than(a, b, 2 * 37, {}).value_or(false);
    if (++seen[close ? 1 : 0] > 2) continue;
    EXPECT_EQ(answer_with_nef({Kind::touch, {a.solid(), b.solid()}, {37, 0}}), close);
  }
}

TEST(ConvexPolytope, ItsPartsSpanWhatItDid) {
  Random random(5);
  for (int round = 0; round < 200; ++round) {
    ConvexPolytope polytope(Box{{0, 0, 0}, {4, 4, 4}});
    for (int cut = 0; cut < 20; ++cut) {
      const Vec3 direction = to_vec(random.point(5)) - Vec3{2, 2, 2};
      const auto [low, high] = polytope.span(direction);
      if (high - low < 1e-6) continue;
      const ConvexPolytope upper = polytope.above(direction, (low + high) / 2);
      ASSERT_NEAR(upper.span(direction).first, (low + high) / 2, 1e-12);
      Box both = upper.box();
      both.add(polytope.below(direction, (low + high) / 2).box());
      ASSERT_NEAR(length(both.size() - polytope.box().size()), 0, 1e-12);
      polytope = upper;
    }
  }
}

}  // namespace
}  // namespace v3d
