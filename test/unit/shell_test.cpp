// Whole shells of real polygons on both paths: large rings, holes, runs in line and ties, flat and warped.

#include <gtest/gtest.h>

#include "geometry/polygon/small_ring.h"
#include "geometry/shell/faces_apart.h"
#include "geometry/shell/self_intersection.h"
#include "geometry/shell/sheet.h"
#include "geometry/solid/triangulated_solid.h"
#include "prepare/feature.h"
#include "read/builder.h"
#include "shapes.h"
#include "triangle_pairs.h"

namespace v3d {
namespace {

using Face = std::vector<std::vector<Point>>;

/// The floor, the roof and the walls over a plan whose holes run against its outer ring.
std::vector<Face> prism(const std::vector<Ring2>& plan, int64_t height) {
  std::vector<Face> faces(2);
  for (const Ring2& ring : plan) {
    std::vector<Point> low;
    std::vector<Point> high;
    for (const Point2& p : ring) {
      low.push_back({p[0], p[1], 0});
      high.push_back({p[0], p[1], height});
    }
    faces[0].emplace_back(low.rbegin(), low.rend());
    faces[1].push_back(high);
    for (size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++)
      faces.push_back({{low[j], low[i], high[i], high[j]}});
  }
  return faces;
}

/// A prism, perhaps with courtyards, and then with corners pushed about or a second prism in the same shell.
std::vector<Face> random_faces(Random& random, size_t size) {
  const auto ring_of = [&](size_t corners) {
    Ring2 ring;
    while (ring.size() < 3 || !is_simple_small_ring(ring)) ring = random_ring(random, corners);
    return ring;
  };
  std::vector<Ring2> plan{ring_of(size)};
  const Point2 some = plan[0][0];
  if (random.below(3) == 0) {
    // The ring becomes a courtyard, or several.
    const Ring2 hole = plan[0];
    const auto [west, east] = std::ranges::minmax(hole);
    const auto [south, north] = std::ranges::minmax(hole, {}, [](const Point2& p) { return p[1]; });
    const int64_t count = 1 + random.below(3);
    const int64_t pitch = east[0] - west[0] + 1;
    plan[0] = {{west[0] - 1, south[1] - 1},
               {west[0] + count * pitch, south[1] - 1},
               {west[0] + count * pitch, north[1] + 1},
               {west[0] - 1, north[1] + 1}};
    if (direction_of(hole) > 0) std::ranges::reverse(plan[0]);
    for (int64_t i = 0; i < count; ++i) {
      for (Point2& p : plan.emplace_back(hole)) p[0] += i * pitch;
    }
  }
  std::vector<Face> faces = prism(plan, 3);
  const auto for_each_point = [](std::vector<Face>& list, const auto& change) {
    for (Face& face : list) {
      for (auto& ring : face) std::ranges::for_each(ring, change);
    }
  };
  for (int64_t left = random.below(3); left > 0; --left) {
    const Point from = faces[2 + random.below(std::ssize(faces) - 2)][0][random.below(4)];
    const Point to = from + random.point(7) - Point{3, 3, 3};
    for_each_point(faces, [&](Point& p) { p = p == from ? to : p; });
  }
  if (random.below(2) == 0) {
    std::vector<Face> other = prism({ring_of(3 + random.below(8))}, 1 + random.below(4));
    const Point shift = Point{some[0], some[1], 3 * random.below(2)} - other[0][0][0] + Point{random.below(2), 0, 0};
    for_each_point(other, [&](Point& p) { p = p + shift; });
    faces.insert(faces.end(), other.begin(), other.end());
  }
  // A linear map keeps every incidence, and leaves no face square to an axis.
  if (random.below(2) == 0)
    for_each_point(faces, [](Point& p) { p = {3 * p[0] + p[1] - p[2], 2 * p[1] - p[0] + p[2], p[0] + 4 * p[2]}; });
  return faces;
}

Feature feature_of(const std::vector<Face>& faces) {
  const Settings settings;
  FeatureBuilder builder("", "", settings);
  builder.add_primitive({.type = PrimitiveType::solid}, [&](Primitive& primitive) {
    for (const Face& face : faces) {
      for (const auto& ring : face) {
        for (const Point& p : ring) builder.add_corner(builder.add_point({{{p[0], 0}, {p[1], 0}, {p[2], 0}}}));
        builder.end_ring();
      }
      builder.end_polygon();
    }
    primitive.solids.push_back({.shells = {builder.end_shell()}});
  });
  return std::move(builder).finish();
}

/// The shell of a feature, prepared on one path.
struct OnePath {
  Settings settings;
  Deadline never;
  PreparedFeature prepared;
  const PreparedShell& shell;

  OnePath(const Feature& feature, bool shortcuts)
      : prepared(feature, settings, never), shell(prepared.primitives()[0].shells()[0]) {
    settings.no_shortcuts = !shortcuts;
  }
};

bool is_oriented_manifold(const PreparedShell& shell) {
  const Topology& topology = shell.topology();
  const Topology::Components pieces = topology.components(Topology::Joint::edge);
  for (const FaceIndex face : shell.faces()) {
    if (!shell.status(face).is_sound() || pieces.of[face] != pieces.largest) return false;
  }
  return topology.non_manifold_edges().empty() && topology.non_manifold_vertices().empty() &&
         topology.orientation().flipped.empty();
}

bool is_proved_on_polygons(const PreparedShell& shell) {
  PreparedPolygon workspace = shell.workspace();
  return faces_stay_apart({shell.vertices(), shell.topology().edges(),
                           [&](FaceIndex face) { return shell.status(face).is_flat(); },
                           [&](FaceIndex face) { return shell.triangles(face, workspace); }});
}

TEST(Shell, BothPathsAgreeOnPolygonsOfEverySize) {
  Random random(1);
  std::map<std::string, int> seen;
  size_t most_triangles = 0;
  for (size_t round = 0; round < 1600; ++round) {
    const size_t size = 3 + (round % 4 == 0 ? round / 4 % (small_ring_size - 2) : round % 13);
    if (is_left_to_plain_build(size, small_ring_size)) continue;
    const Feature feature = feature_of(random_faces(random, size));
    const OnePath quick(feature, true);
    const OnePath reference(feature, false);
    const auto facts = [](const PolygonStatus& s) {
      return std::tuple(s.shape, s.plane.exact_view, s.most_triangles, s.is_small_ring, s.was_mended);
    };
    for (const FaceIndex face : quick.shell.faces())
      ASSERT_EQ(facts(quick.shell.status(face)), facts(reference.shell.status(face))) << round;
    const bool is_closed = is_oriented_manifold(quick.shell) && !quick.shell.topology().has_boundary();
    const bool is_proved = is_proved_on_polygons(quick.shell);
    if (is_proved && is_closed) {
      ASSERT_EQ(quick.shell.faces_outward(), faces_outward(reference.shell.mesh())) << round;
    }
    const Mesh& mesh = quick.shell.mesh();
    ASSERT_EQ(canonical(mesh.triangles), canonical(reference.shell.mesh().triangles)) << round;

    const auto expected = unordered(cgal_colliding_triangles(mesh));
    ASSERT_EQ(unordered(colliding_triangles(mesh, {})), expected) << round;
    ASSERT_EQ(unordered(collisions_by_oriented_boxes(mesh, {}, FirstPairs::all)), expected) << round;
    // Only a large shell can be more work than the proof takes on.
    ASSERT_TRUE(is_proved ? expected.empty() : !expected.empty() || size > 16) << round;
    const bool is_star = is_closed && is_star_shaped(mesh);
    ASSERT_TRUE(!is_star || expected.empty()) << round;
    ++seen[std::string(is_star ? "star" : is_closed ? "closed" : "other") + (expected.empty() ? "" : ", colliding")];
    most_triangles = std::max(most_triangles, mesh.triangles.size());
  }
  for (const char* kind : {"star", "closed", "closed, colliding", "other", "other, colliding"})
    EXPECT_GT(seen[kind], 15) << kind;
  EXPECT_GT(most_triangles, 10 * small_ring_size);
}

/// A strip that winds about, or a grid with cells left out, with corners pushed about. Both are nearly flat, so that
/// where they cover themselves they mostly touch.
std::vector<Face> random_sheet(Random& random) {
  std::map<Point2, Point> moved;
  const bool winds = random.below(2) == 0;
  const int64_t columns = winds ? 3 + random.below(9) : 4;
  const auto at = [&](int64_t i, int64_t j) {
    constexpr std::array<Point2, 8> around{{{2, 0}, {2, 2}, {0, 2}, {-2, 2}, {-2, 0}, {-2, -2}, {0, -2}, {2, -2}}};
    Point p = winds ? Point{around[i % 8][0] * (2 + j), around[i % 8][1] * (2 + j), i / 8 * random.below(2)}
                    : Point{2 * i, 2 * j, 0};
    if (random.below(8) == 0) p = p + random.point(3) - Point{1, 1, 1};
    return moved.try_emplace({i, j}, p).first->second;
  };
  std::vector<Face> faces;
  for (int64_t i = 0; i < columns; ++i) {
    for (int64_t j = 0; j < (winds ? 1 : 3); ++j) {
      if (!winds && i > 0 && random.below(8) == 0) continue;
      faces.push_back({{at(i, j), at(i + 1, j), at(i + 1, j + 1)}});
      faces.push_back({{at(i, j), at(i + 1, j + 1), at(i, j + 1)}});
    }
  }
  return faces;
}

TEST(Shell, ASingleLayerDoesNotCollide) {
  Random random(2);
  std::map<std::string, int> seen;
  for (int round = 0; round < 4000; ++round) {
    const Feature feature = feature_of(random_sheet(random));
    const OnePath path(feature, true);
    if (!is_oriented_manifold(path.shell)) continue;
    const Topology& topology = path.shell.topology();
    const bool collides = !cgal_colliding_triangles(path.shell.mesh()).empty();
    const bool is_proved = is_single_layer(path.shell.mesh(), topology, {});
    ASSERT_FALSE(is_proved && collides) << round;
    ++seen[is_proved ? (topology.holes().size() > 1 ? "with holes" : "proved") : collides ? "colliding" : "other"];
  }
  for (const char* kind : {"with holes", "proved", "colliding", "other"}) EXPECT_GT(seen[kind], 30) << kind;
}

TEST(Shell, HasTopologyThoughAPolygonIsFaulty) {
  std::vector<Face> faces = prism({{{0, 0}, {4, 4}, {4, 0}, {0, 3}}}, 3);
  faces[2][0].push_back(faces[2][0].back());
  faces.pop_back();
  const Feature feature = feature_of(faces);
  const OnePath path(feature, true);
  EXPECT_EQ(path.shell.status(FaceIndex(0)).shape, PolygonStatus::Soundness::crossing_ring);
  EXPECT_TRUE(path.shell.status(FaceIndex(2)).is_sound() && path.shell.status(FaceIndex(2)).was_mended);
  EXPECT_EQ(path.shell.topology().edges().size(), 20);
  const std::vector<Topology::Hole> holes = path.shell.topology().holes();
  EXPECT_TRUE(holes.size() == 1 && holes[0].vertices.size() == 4);
  EXPECT_EQ(path.shell.mesh().triangles.size(), 6);
}

template <class Items, class Position>
concept Takes = requires(Items items, Position position) {
  items[position];
};
static_assert(Takes<Vertices, VertexIndex> && !Takes<Vertices, PointIndex> && !Takes<Vertices, Index>);

TEST(RequirementDeathTest, IsAssertedWithSanitizers) {
  if (!checks_requirements) GTEST_SKIP();
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_DEATH(direction_of({}), "requires ring.size");
}

}  // namespace
}  // namespace v3d
