// The checks between features find the same however little of them is in memory at a time.

#include <gtest/gtest.h>

#include <set>

#include "between/neighbours.h"
#include "between/unique_ids.h"
#include "random.h"
#include "run/pipeline/workers.h"

namespace v3d {
namespace {

using Amendments = std::multiset<std::pair<int64_t, int64_t>>;

Neighbours::Record tetrahedron_at(const Point& corner, int64_t size) {
  TriangulatedSolid solid;
  solid.vertices = {corner, corner + Point{size, 0, 0}, corner + Point{0, size, 0}, corner + Point{0, 0, size}};
  for (const auto& [a, b, c] : std::to_array<std::array<Index, 3>>({{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}))
    solid.triangles.push_back({VertexIndex(a), VertexIndex(b), VertexIndex(c)});
  solid.shell_ends = {4};
  ValidSolids parts;
  parts.solids.emplace_back(std::move(solid));
  parts.origins.emplace_back();
  return Neighbours::record({}, parts);
}

Amendments overlaps_in_strips_of(size_t count) {
  Random random(1);
  Neighbours neighbours;
  neighbours.features_in_a_strip = count;
  for (int64_t i = 0; i < 300; ++i) {
    const Point corner = random.point(60);
    neighbours.add({0, i}, "f", tetrahedron_at({corner[0], corner[1], 0}, i % 100 == 0 ? 50 : 5));
  }
  const Settings settings;
  LocalNef nef;
  PathCounts counts;
  Amendments found;
  neighbours.finish({settings, nef, counts}, [&](const Subject& subject, const Error& error) {
    found.emplace(subject.feature, error.other_feature);
  });
  return found;
}

TEST(Between, StripsFindEachOverlapOnce) {
  const Amendments whole = overlaps_in_strips_of(100'000);
  EXPECT_GT(whole.size(), 500U);
  EXPECT_EQ(overlaps_in_strips_of(16), whole);
  EXPECT_EQ(overlaps_in_strips_of(64), whole);
}

TEST(Between, RunsFindEachRepeatedId) {
  for (const size_t run : {1, 7, 100, 1000}) {
    UniqueIds ids;
    ids.ids_in_a_run = run;
    for (int64_t i = 0; i < 100; ++i)
      ids.add({0, i}, std::vector<UniqueIds::Use>{{std::to_string(i % 97), static_cast<Offset>(i)}});
    std::multiset<int64_t> found;
    ids.finish({"file"}, [&](const Subject& subject, const Error& /*error*/) { found.insert(subject.feature); });
    EXPECT_EQ(found, (std::multiset<int64_t>{0, 1, 2, 97, 98, 99}));
  }
}

}  // namespace
}  // namespace v3d
