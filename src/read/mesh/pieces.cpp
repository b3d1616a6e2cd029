#include "read/mesh/pieces.h"

#include <tuple>

#include "geometry/exact/disjoint_sets.h"
#include "geometry/shell/snap.h"

namespace v3d {
namespace {

struct EdgeUse {
  std::pair<VertexIndex, VertexIndex> snapped;
  std::pair<PointIndex, PointIndex> given;
  PolygonIndex polygon;
};

/// Calls `visit` with each run of uses that agree in a member.
void for_each_run(std::span<const EdgeUse> uses, auto member, const auto& visit) {
  for (size_t count = 0; !uses.empty(); uses = uses.subspan(count)) {
    for (count = 1; count < uses.size() && uses[count].*member == uses[0].*member;) ++count;
    visit(uses.first(count));
  }
}

}  // namespace

std::vector<std::vector<PolygonIndex>> connected_pieces(const Feature& mesh, Decimal snap_tol) {
  const Snapped snapped = snap(mesh.points, mesh.corners, shifted(snap_tol, mesh.frame.places));
  DisjointSets<PolygonIndex> sets(mesh.polygons.size());
  std::vector<EdgeUse> uses;
  std::vector<PolygonIndex> without_edges;
  List<VertexIndex, PolygonIndex> user_of(snapped.vertices.size());
  for (const PolygonIndex polygon : mesh.polygons.indices()) {
    const size_t before = uses.size();
    for (const Range<CornerIndex> ring : mesh.rings[mesh.polygons[polygon].rings]) {
      for (Index i = 0; i < ring.count; ++i) {
        const CornerIndex next = ring[(i + 1) % ring.count];
        const VertexIndex from = snapped.vertex_of[ring[i]];
        const VertexIndex to = snapped.vertex_of[next];
        if (from == to) continue;
        uses.push_back({std::minmax(from, to), std::minmax(mesh.corners[ring[i]], mesh.corners[next]), polygon});
        user_of[from] = polygon;
      }
    }
    if (uses.size() == before) without_edges.push_back(polygon);
  }
  // One that has shrunk to a point is a fault of the piece that it lies on.
  for (const PolygonIndex polygon : without_edges) {
    const Range<CornerIndex> corners = mesh.corners_of(mesh.polygons[polygon].rings);
    if (corners.count > 0 && user_of[snapped.vertex_of[corners.first]])
      sets.join(polygon, user_of[snapped.vertex_of[corners.first]]);
  }

  std::ranges::sort(uses, {}, [](const EdgeUse& use) { return std::tie(use.snapped, use.given); });
  const auto join = [&](std::span<const EdgeUse> run) {
    for (const EdgeUse& use : run) sets.join(run[0].polygon, use.polygon);
  };
  for_each_run(uses, &EdgeUse::snapped, [&](std::span<const EdgeUse> edge) {
    bool leaves_one_alone = false;
    for_each_run(edge, &EdgeUse::given, [&](std::span<const EdgeUse> run) { leaves_one_alone |= run.size() == 1; });
    if (leaves_one_alone) {
      join(edge);
    } else {
      for_each_run(edge, &EdgeUse::given, join);
    }
  });

  std::vector<std::vector<PolygonIndex>> pieces;
  List<PolygonIndex, size_t> piece_of(mesh.polygons.size());
  for (const PolygonIndex polygon : mesh.polygons.indices()) {
    const PolygonIndex first = sets.find(polygon);
    if (first == polygon) piece_of[first] = pieces.size();
    if (first == polygon) pieces.emplace_back();
    pieces[piece_of[first]].push_back(polygon);
  }
  return pieces;
}

}  // namespace v3d
