#pragma once

#include <set>

#include "geometry/shell/self_intersection.h"
#include "geometry/solid/indexed_solid.h"
#include "random.h"

namespace v3d {

/// Two pyramids on a ring of three to five corners, all anywhere: a sphere by its topology, and seldom convex.
inline Mesh random_sphere(Random& random, int64_t side) {
  const auto ring = static_cast<Index>(3 + random.below(3));
  while (true) {
    Mesh mesh;
    for (Index i = 0; i < ring + 2; ++i) mesh.vertices.push_back(random.point(side));
    const auto add = [&](Index a, Index b, Index c) {
      mesh.triangles.push_back(
          {{VertexIndex(a), VertexIndex(b), VertexIndex(c)}, 0b111, FaceIndex(mesh.triangles.size())});
    };
    for (Index i = 0; i < ring; ++i) {
      add(i, (i + 1) % ring, ring);
      add((i + 1) % ring, i, ring + 1);
    }
    const bool distinct = std::set(mesh.vertices.begin(), mesh.vertices.end()).size() == mesh.vertices.size();
    if (distinct &&
        std::ranges::all_of(mesh.triangles, [&](const Triangle& t) { return mesh.facet(t).normal != Vec3{}; }))
      return mesh;
  }
}

inline IndexedSolid random_solid(Random& random, int64_t side, const Point& shift = {}, int64_t scale = 1) {
  Mesh mesh = random_sphere(random, side);
  while (!colliding_triangles(mesh, {}).empty()) mesh = random_sphere(random, side);
  for (Point& vertex : mesh.vertices) vertex = (vertex + shift) * scale;
  TriangulatedSolid solid;
  solid.add_shell(mesh);
  if (!faces_outward(mesh)) solid.turn_over();
  return IndexedSolid(solid);
}

}  // namespace v3d
