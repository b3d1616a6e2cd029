#pragma once

#include <utility>
#include <vector>

#include "geometry/shell/mesh.h"
#include "model/deadline.h"

namespace v3d {

/// Pairs of triangles, by position in a mesh, in no particular order.
using TrianglePairs = std::vector<std::pair<Index, Index>>;

/// The triangles of different polygons that meet elsewhere than in their shared vertices and ring edges.
TrianglePairs colliding_triangles(const Mesh& mesh, const Deadline& deadline);

/// The same, quicker for up to `small_mesh_size` triangles and far slower beyond.
TrianglePairs colliding_triangles_of_small_mesh(const Mesh& mesh);
constexpr size_t small_mesh_size = 4096;

/// The same from CGAL: by its test on a Polyhedron_3, or pair by pair if the triangles do not form one, as when a
/// diagonal of a polygon is an edge of another.
TrianglePairs cgal_colliding_triangles(const Mesh& mesh, const Deadline& deadline = {});

/// A proof that a closed, connected and consistently oriented 2-manifold does not touch itself: all of it can be
/// seen from its centre.
bool is_star_shaped(const Mesh& mesh);

}  // namespace v3d
