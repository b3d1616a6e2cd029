#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_int.hpp>

#include "geometry/shell/snap.h"
#include "random.h"
#include "read/builder.h"

namespace v3d {
namespace {

Decimal decimal(std::string_view text) { return parse_decimal(text).value_or(Decimal{-999, 999}); }

TEST(Decimal, ReadsWhatIsWritten) {
  EXPECT_EQ(decimal("447442.970"), (Decimal{44744297, -2}));
  EXPECT_EQ(decimal("-.5"), (Decimal{-5, -1}));
  EXPECT_EQ(decimal("+12.E+3"), (Decimal{12, 3}));
  EXPECT_EQ(decimal("-0.000e7"), Decimal{});
  EXPECT_EQ(decimal("0.00000000000000000000001234"), (Decimal{1234, -26}));
  EXPECT_EQ(decimal("1234567890123456789012"), (Decimal{123456789012345678, 4}));
  for (const char* text : {"", ".", "-", "1e", "1e+", "1,5", "NaN", "0x10", "1 ", "--1"})
    EXPECT_FALSE(parse_decimal(text)) << text;
}

TEST(Decimal, RoundsHalvesUp) {
  EXPECT_TRUE(scaled({25, -1}, 0) == 3 && scaled({-25, -1}, 0) == -2 && scaled({-26, -1}, 0) == -3);
  EXPECT_TRUE(scaled({1, -300}, 9) == 0);
  EXPECT_EQ(to_double(decimal("123456") * decimal("0.001")), 123.456);
  EXPECT_EQ(decimal("999999999999") * decimal("999999999999"), (Decimal{999999999998000000, 6}));
}

TEST(Grid, DependsOnDifferencesAlone) {
  const auto feature = [](std::string_view x0, std::string_view x1) {
    const Settings settings;
    FeatureBuilder builder("", "", settings);
    for (const std::string_view x : {x0, x1}) builder.add_point({decimal(x), {}, {}});
    return std::move(builder).finish();
  };
  const Feature near = feature("0", "2.5");
  const Feature far = feature("98999999990.0000001", "98999999992.5000001");
  EXPECT_EQ(near.points, (List<PointIndex, Point>{{0, 0, 0}, {25, 0, 0}}));
  EXPECT_EQ(far.points, near.points);
  EXPECT_EQ(far.frame.places, 1);
  EXPECT_EQ(feature("85056.751", "85060").frame.to_file(Vec3{})[0], 85056.751);
}

TEST(Predicates, OrientationIsExactAtTheLimitOfTheGrid) {
  using Big = boost::multiprecision::int512_t;
  Random random(1);
  std::array<int, 3> seen{};
  for (int i = 0; i < 20000; ++i) {
    const int64_t bound = grid_limit >> (2 + random.below(40));
    const Point a = random.point(bound);
    const Point b = random.point(bound);
    const Point c = random.point(bound);
    const Point d = b + c - a + Point{0, 0, random.below(3) - 1};
    Big determinant = 0;
    for (int k = 0; k < 3; ++k) {
      determinant += Big((d - a)[k]) *
                     (Big((b - a)[next(k)]) * (c - a)[previous(k)] - Big((b - a)[previous(k)]) * (c - a)[next(k)]);
    }
    ASSERT_EQ(orientation(a, b, c, d), determinant.sign());
    ASSERT_EQ(Facet(a, b, c).side(d), determinant.sign());
    ++seen[1 + determinant.sign()];
  }
  EXPECT_GT(std::ranges::min(seen), 5000);
}

/// Snapping as its definition reads.
std::vector<Point> snapped_slowly(const std::vector<Point>& points, int64_t squared_tolerance) {
  const std::set<Point> ordered(points.begin(), points.end());
  std::vector<Point> kept;
  std::map<Point, Point> target;
  for (const Point& point : ordered) {
    const auto distance = [&](const Point& other) {
      return static_cast<int64_t>(dot(to_vec(point - other), to_vec(point - other)));
    };
    const auto nearest = std::ranges::min_element(kept, {}, distance);
    target[point] =
        nearest != kept.end() && distance(*nearest) < squared_tolerance ? *nearest : kept.emplace_back(point);
  }
  std::vector<Point> result(points.size());
  std::ranges::transform(points, result.begin(), [&](const Point& point) { return target[point]; });
  return result;
}

TEST(Snap, FollowsItsDefinition) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    List<PointIndex, Point> points(round % 2 == 0 ? 40 : 700);
    std::vector<PointIndex> corners;
    for (Point& point : points) {
      point = random.point(6 + round);
      corners.emplace_back(corners.size());
    }
    const int64_t tolerance = random.below(7);
    const Snapped snapped = snap(points, corners, {tolerance, 0});
    const std::vector<Point> expected = snapped_slowly(points, tolerance * tolerance);
    for (const CornerIndex i : snapped.vertex_of.indices())
      ASSERT_EQ(snapped.vertices[snapped.vertex_of[i]], expected[i.number()]);
  }
}

}  // namespace
}  // namespace v3d
