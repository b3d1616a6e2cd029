// If all triangles turn the same way in a view, as many of them cover a point as the boundary winds around it. If the
// boundary is a valid polygon there, that is at most one. Every point of the surface but those of its boundary has
// triangles all around it, so no other triangle can reach it. And points of the boundary stay apart, since its rings
// do.

#include "geometry/shell/sheet.h"

#include <algorithm>

#include "geometry/polygon/ring_sweep.h"

namespace v3d {
namespace {

/// The way in which all triangles turn when seen along an axis; 0 if they differ.
int common_turn(const Mesh& mesh, int axis) {
  const auto turn_of = [&](const Triangle& triangle) {
    const auto corner = [&](int i) { return without_axis(mesh.vertices[triangle.corners[i]], axis); };
    return orientation(corner(0), corner(1), corner(2));
  };
  const int turn = turn_of(mesh.triangles[0]);
  return turn != 0 && std::ranges::all_of(mesh.triangles, [&](const Triangle& t) { return turn_of(t) == turn; }) ? turn
                                                                                                                 : 0;
}

bool bounds_one_layer(const Mesh& mesh, const Topology& topology, int axis, int turn, const Deadline& deadline) {
  std::vector<Point2> corners;
  std::vector<Range<CornerIndex>> rings;
  for (const Topology::Hole& hole : topology.holes()) {
    if (hole.vertices.size() < 3) return false;
    rings.push_back({CornerIndex(corners.size()), static_cast<Index>(hole.vertices.size())});
    for (const VertexIndex vertex : hole.vertices) corners.push_back(without_axis(mesh.vertices[vertex], axis));
  }
  // Just one may run as the triangles do, and that is the outer one.
  const auto is_outer = [&](const Range<CornerIndex>& ring) {
    return direction_of(std::span(corners).subspan(ring.first.number(), ring.count)) == turn;
  };
  if (std::partition(rings.begin(), rings.end(), is_outer) - rings.begin() != 1) return false;
  const SweptRings swept = sweep_rings({corners, rings}, deadline);
  return !swept.fault && !swept.touch;
}

}  // namespace

bool is_single_layer(const Mesh& mesh, const Topology& topology, const Deadline& deadline) {
  REQUIRE(!mesh.triangles.empty() && topology.non_manifold_edges().empty());
  for (const int axis : {2, 0, 1}) {
    if (const int turn = common_turn(mesh, axis); turn != 0)
      return bounds_one_layer(mesh, topology, axis, turn, deadline);
  }
  return false;
}

}  // namespace v3d
