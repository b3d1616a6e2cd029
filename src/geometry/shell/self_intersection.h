#pragma once

#include <optional>

#include "geometry/shell/first_pairs.h"
#include "model/deadline.h"

namespace v3d {

/// The triangles of different polygons that meet elsewhere than in their shared vertices and ring edges: the first
/// `most` pairs, in the order of FirstPairs.
TrianglePairs colliding_triangles(const Mesh& mesh, const Deadline& deadline, size_t most = FirstPairs::all);

/// Its two ways. The first is the quicker on usual meshes, and gives up if the triangles' boxes overlap too much.
std::optional<TrianglePairs> collisions_by_upright_boxes(const Mesh& mesh, const Deadline& deadline, size_t most);
TrianglePairs collisions_by_oriented_boxes(const Mesh& mesh, const Deadline& deadline, size_t most);

/// All such pairs in no particular order, from CGAL: by its test on a Polyhedron_3, or pair by pair if the triangles do
/// not form one, as when a diagonal of a polygon is an edge of another.
TrianglePairs cgal_colliding_triangles(const Mesh& mesh, const Deadline& deadline = {});

/// A proof that a closed, connected and consistently oriented 2-manifold does not touch itself: all of it can be
/// seen from its centre.
bool is_star_shaped(const Mesh& mesh);

}  // namespace v3d
