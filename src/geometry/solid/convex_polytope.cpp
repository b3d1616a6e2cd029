#include "geometry/solid/convex_polytope.h"

#include <bit>
#include <boost/container/small_vector.hpp>
#include <utility>

#include "geometry/exact/predicates.h"

namespace v3d {

ConvexPolytope::ConvexPolytope(const Box& box) {
  for (int i = 0; i < 8; ++i) {
    const auto pick = [&](int axis) { return (i >> axis & 1) != 0 ? box.high[axis] : box.low[axis]; };
    const bool mirrored = std::popcount(static_cast<unsigned>(i)) % 2 == 1;
    vertices_.push_back({{pick(0), pick(1), pick(2)}, {i ^ 1, i ^ (mirrored ? 4 : 2), i ^ (mirrored ? 2 : 4)}});
  }
}

std::pair<double, double> ConvexPolytope::span(const Vec3& direction) const {
  std::pair<double, double> result{Box::far, -Box::far};
  for (const Vertex& vertex : vertices_) {
    const double height = dot(direction, vertex.at);
    result = {std::min(result.first, height), std::max(result.second, height)};
  }
  return result;
}

ConvexPolytope ConvexPolytope::above(const Vec3& direction, double level) const {
  ConvexPolytope part;
  std::vector<Vertex>& kept = part.vertices_;
  kept.reserve(vertices_.size() + 4);
  boost::container::small_vector<std::pair<double, int>, 32> heights;  // and the new position, or -1
  for (const Vertex& vertex : vertices_) {
    const double height = dot(direction, vertex.at) - level;
    heights.emplace_back(height, height >= 0 ? static_cast<int>(kept.size()) : -1);
    if (height >= 0) kept.push_back(vertex);
  }

  const auto first_new = static_cast<int>(kept.size());
  for (size_t old = 0; old < vertices_.size(); ++old) {
    const auto [height, position] = heights[old];
    for (int i = 0; i < 3 && position >= 0; ++i) {
      const int other = vertices_[old].neighbours[i];
      const auto [other_height, other_position] = heights[other];
      kept[position].neighbours[i] = other_position >= 0 ? other_position : static_cast<int>(kept.size());
      if (other_position >= 0) continue;
      const Vec3& from = vertices_[old].at;
      kept.push_back({from + (vertices_[other].at - from) * (height / (height - other_height)), {position, -1, -1}});
    }
  }

  // Walking round a face from one new vertex leads to the other new vertex on that face.
  for (int start = first_new; start < static_cast<int>(kept.size()); ++start) {
    int from = start;
    int at = kept[start].neighbours[0];
    while (at < first_new) {
      const auto& around = kept[at].neighbours;
      from = std::exchange(at, around[next(static_cast<int>(std::ranges::find(around, from) - around.begin()))]);
    }
    kept[start].neighbours[2] = at;
    kept[at].neighbours[1] = start;
  }
  return part;
}

Vec3 ConvexPolytope::centre() const {
  Vec3 sum{};
  for (const Vertex& vertex : vertices_) sum = sum + vertex.at;
  return sum * (1 / static_cast<double>(vertices_.size()));
}

Box ConvexPolytope::box() const {
  Box box;
  for (const Vertex& vertex : vertices_) box.add(vertex.at);
  return box;
}

}  // namespace v3d
