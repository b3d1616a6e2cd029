#include "check/enclosure.h"

#include <algorithm>

#include "check/collisions.h"

namespace v3d {
namespace {

using Loop = std::vector<VertexIndex>;

/// Adds the polygon with these rings as a new face, if it is valid and flat.
bool fill(const Context& context, const PreparedShell& shell, std::span<const Loop> rings, Mesh& mesh) {
  PreparedPolygon polygon = shell.workspace();
  polygon.start();
  for (const Loop& ring : rings) polygon.add_ring(ring, false);
  const PolygonStatus status = polygon.classify();
  if (!status.is_sound() || status.has_turned_hole ||
      status.plane.distance > to_double(context.on_grid(context.settings.planarity_d2p_tol)))
    return false;
  const FaceIndex face = mesh.triangles.back().face + 1;
  const size_t first = mesh.triangles.size();
  mesh.triangles.resize(first + status.most_triangles);
  mesh.triangles.resize(first + polygon.triangulate(face, std::span(mesh.triangles).subspan(first)));
  return true;
}

/// With one polygon if they are the floor around a courtyard, else each with its own.
bool fill_holes(const Context& context, const PreparedShell& shell, std::vector<Loop> rings, Mesh& mesh) {
  if (rings.empty()) return true;
  std::iter_swap(rings.begin(), std::ranges::max_element(rings, {}, [&](const Loop& ring) {
                   Box box;
                   for (const VertexIndex vertex : ring) box.add(shell.vertices()[vertex]);
                   return length(box.size());
                 }));
  return (rings.size() > 1 && fill(context, shell, rings, mesh)) || std::ranges::all_of(rings, [&](const Loop& ring) {
           return fill(context, shell, {&ring, 1}, mesh);
         });
}

/// Those of dropped faces would widen the mesh's box.
void keep_used_vertices(const Vertices& all, Mesh& mesh) {
  List<VertexIndex, VertexIndex> kept(all.size());
  for (Triangle& triangle : mesh.triangles) {
    for (VertexIndex& vertex : triangle.corners) {
      if (!kept[vertex]) kept[vertex] = mesh.vertices.add(all[vertex]);
      vertex = kept[vertex];
    }
  }
}

}  // namespace

std::optional<Enclosure> enclosure_of(const Context& context, const PreparedShell& shell,
                                      const ConsequentFaults& consequent) {
  if (consequent.has_face_in_doubt()) return std::nullopt;
  const Topology topology = consequent.topology().without([&](FaceIndex face) { return consequent.is_stray(face); });
  const Topology::Components pieces = topology.components(Topology::Joint::edge);
  const Topology::Orientation orientation = topology.orientation();
  const auto is_piece = [](Index size) { return size > 0; };
  if (std::ranges::count_if(pieces.sizes, is_piece) != 1 || !topology.non_manifold_edges().empty() ||
      !topology.non_manifold_vertices().empty() || !orientation.is_possible)
    return std::nullopt;

  // A hole that is not reported may not be one, and what filled it would be a guess.
  const std::vector<Topology::Hole> holes = topology.holes();
  const auto is_reported = [&](const Topology::Hole& hole) { return !consequent.cover_hole(hole); };
  if (std::ssize(holes) != std::ranges::count_if(consequent.topology().holes(), is_reported)) return std::nullopt;

  const auto is_flipped = [&](FaceIndex face) { return std::ranges::binary_search(orientation.flipped, face); };
  Enclosure result{{}, orientation.is_clear};
  for (Triangle triangle : shell.mesh().triangles) {
    if (!pieces.of[triangle.face]) continue;
    if (is_flipped(triangle.face)) triangle.reverse();
    result.mesh.triangles.push_back(triangle);
  }
  std::vector<Loop> rings;
  for (const Topology::Hole& hole : holes) {
    // A filling runs against the faces around it.
    const Edge& edge = topology.edges()[hole.edges[0]];
    Loop& ring = rings.emplace_back(hole.vertices);
    if ((edge.from == hole.vertices[0]) != is_flipped(edge.face)) std::ranges::reverse(ring);
  }
  if (!fill_holes(context, shell, std::move(rings), result.mesh)) return std::nullopt;
  keep_used_vertices(shell.vertices(), result.mesh);
  if (!collisions(context, result.mesh, true, 1).empty()) return std::nullopt;
  return result;
}

}  // namespace v3d
