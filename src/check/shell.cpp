#include "check/shell.h"

#include <algorithm>

#include "check/collisions.h"
#include "geometry/shell/triangle_pair.h"

namespace v3d {
namespace {

struct Surface {
  const Context& context;
  const PreparedShell& shell;
  bool must_be_closed;

  [[nodiscard]] Vec3 at(VertexIndex vertex) const { return to_vec(shell.vertices()[vertex]); }
  [[nodiscard]] Error on(FaceIndex face) const {
    return {.place = shell.place(face), .location = shell.point_in(face)};
  }
};

void too_few_polygons(Surface& surface, Findings& found) {
  if (!surface.must_be_closed || surface.shell.faces().count >= 4) return;
  found.errors.push_back({.place = surface.shell.place(), .location = surface.shell.point_in(FaceIndex(0))});
}

void non_manifold_places(Surface& surface, Findings& found) {
  const PreparedShell& shell = surface.shell;
  if (shell.topology().non_manifold_edges().empty() && shell.topology().non_manifold_vertices().empty()) return;
  const Topology& topology = shell.topology(EdgeOrder::triangles);
  for (const EdgeIndex index : topology.non_manifold_edges()) {
    const Edge& edge = topology.edges()[index];
    const Vec3 from = surface.at(edge.from);
    const Vec3 to = surface.at(edge.to);
    found.errors.push_back({.place = shell.place(edge.face), .location = (from + to) * 0.5, .outline = {from, to}});
  }
  for (const EdgeIndex index : topology.non_manifold_vertices()) {
    const Edge& edge = topology.edges()[index];
    found.errors.push_back({.place = shell.place(edge.face), .location = surface.at(edge.from)});
  }
}

void flipped_polygons(Surface& surface, Findings& found) {
  const Topology::Orientation orientation = surface.shell.topology().orientation();
  for (const FaceIndex face : orientation.flipped) found.errors.push_back(surface.on(face));
}

void loose_pieces(Surface& surface, Findings& found) {
  const Topology::Components pieces = surface.shell.topology().components(Topology::Joint::edge);
  for (const FaceIndex first : pieces.sizes.indices()) {
    if (pieces.sizes[first] > 0 && first != pieces.largest) found.errors.push_back(surface.on(first));
  }
}

void holes(Surface& surface, Findings& found) {
  if (!surface.must_be_closed || !surface.shell.topology().has_boundary()) return;
  const Topology& topology = surface.shell.topology(EdgeOrder::triangles);
  for (const Topology::Hole& hole : topology.holes()) {
    Error& error = found.errors.emplace_back(Error{.place = surface.shell.place(topology.edges()[hole.edges[0]].face)});
    for (const VertexIndex vertex : hole.vertices) error.outline.push_back(surface.at(vertex));
    error.location = (error.outline[0] + error.outline[1]) * 0.5;
  }
}

/// One error for each two polygons, where the first two of their triangles meet.
void self_intersections(Surface& surface, Findings& found) {
  const Mesh& mesh = surface.shell.mesh();
  TrianglePairs pairs = collisions(surface.context, mesh, surface.must_be_closed && found.sound);
  const auto faces = [&](const auto& pair) {
    return std::pair{mesh.triangles[pair.first].face, mesh.triangles[pair.second].face};
  };
  for (auto& [a, b] : pairs) {
    if (a > b) std::swap(a, b);
  }
  std::ranges::sort(pairs, {}, [&](const auto& pair) { return std::pair{faces(pair), pair}; });
  std::pair<FaceIndex, FaceIndex> last;
  for (const auto& pair : pairs) {
    if (faces(pair) == last) continue;
    const Vec3 where = meeting_point(mesh.facet(mesh.triangles[pair.first]), mesh.facet(mesh.triangles[pair.second]));
    last = faces(pair);
    found.errors.push_back(
        {.place = surface.shell.place(last.first), .other = surface.shell.place(last.second), .location = where});
  }
}

/// The rules for a shell, in the order of the standard.
constexpr auto shell_rules = std::to_array<Rule<Surface>>({
    {Code::too_few_polygons, too_few_polygons, Leaves::this_level},
    {Code::non_manifold_case, non_manifold_places},
    {Code::polygon_wrong_orientation, flipped_polygons, Leaves::this_level},
    {Code::multiple_connected_components, loose_pieces, Leaves::this_level},
    {Code::shell_not_closed, holes, Leaves::this_level},
    {Code::shell_self_intersection, self_intersections},
});

}  // namespace

Findings check_shell(const Context& context, const PreparedShell& shell, bool must_be_closed) {
  REQUIRE(shell.faces().count > 0);
  Surface surface{context, shell, must_be_closed};
  Findings found;
  apply(shell_rules, surface, context.settings, found);
  return found;
}

}  // namespace v3d
