#include "geometry/shell/topology.h"

#include <algorithm>
#include <utility>

#include "geometry/exact/disjoint_sets.h"
#include "model/index_table.h"

namespace v3d {
namespace {

std::pair<Index, Index> ends(const Edge& edge) { return std::minmax(edge.from, edge.to); }

}  // namespace

Topology::Topology(const Mesh& mesh) : mesh_(mesh), mate_(mesh.edges.size(), no_index) {
  IndexTable table(mesh.edges.size());
  for (Index edge = 0; edge < mesh.edges.size(); ++edge) {
    const auto key = ends(mesh.edges[edge]);
    Index& first = table.slot(hash_of(key.first, key.second), [&](Index e) { return ends(mesh.edges[e]) == key; });
    if (first == no_index) {
      first = edge;
    } else if (mate_[first] == no_index) {
      mate_[first] = edge;
      mate_[edge] = first;
    } else {
      non_manifold_.push_back(first);
    }
  }
  std::ranges::sort(non_manifold_);
  non_manifold_.erase(std::unique(non_manifold_.begin(), non_manifold_.end()), non_manifold_.end());
}

std::vector<Index> Topology::non_manifold_vertices() const {
  // A polygon's corner is named by the edge that leaves it. Mated edges join the corners at both their ends.
  const std::vector<Edge>& edges = mesh_.edges;
  DisjointSets umbrellas(edges.size());
  for (Index edge = 0; edge < edges.size(); ++edge) {
    const Index mate = mate_[edge];
    if (mate == no_index || mate < edge) continue;
    const bool opposed = edges[edge].from == edges[mate].to;
    umbrellas.join(edge, opposed ? edges[mate].next : mate);
    umbrellas.join(edges[edge].next, opposed ? mate : edges[mate].next);
  }
  std::vector<Index> count(mesh_.vertices.size());
  for (const Index edge : non_manifold_) count[edges[edge].from] = count[edges[edge].to] = 2;
  std::vector<Index> found;
  for (Index edge = 0; edge < edges.size(); ++edge) {
    if (umbrellas.find(edge) == edge && ++count[edges[edge].from] == 2) found.push_back(edge);
  }
  return found;
}

Topology::Pieces Topology::pieces() const {
  const std::vector<Edge>& edges = mesh_.edges;
  std::vector<Index> first_edge(mesh_.polygon_count + 1, static_cast<Index>(edges.size()));
  for (auto edge = static_cast<Index>(edges.size()); edge-- > 0;) first_edge[edges[edge].polygon] = edge;

  Pieces result;
  std::vector<int8_t> facing(mesh_.polygon_count);  // 1 as the first of its piece, -1 against it, 0 not seen
  std::vector<Index> piece;
  piece.reserve(mesh_.polygon_count);
  std::pair<size_t, Index> largest{0, 0};
  for (Index start = 0; start < mesh_.polygon_count; ++start) {
    if (facing[start] != 0) continue;
    piece.assign(1, start);
    facing[start] = 1;
    Index twisted = no_index;
    for (size_t done = 0; done < piece.size(); ++done) {
      const Index polygon = piece[done];
      for (Index edge = first_edge[polygon]; edge < first_edge[polygon + 1]; ++edge) {
        if (mate_[edge] == no_index) continue;
        const Edge& mate = edges[mate_[edge]];
        const auto wanted = static_cast<int8_t>(mate.to == edges[edge].from ? facing[polygon] : -facing[polygon]);
        if (facing[mate.polygon] == -wanted) twisted = polygon;
        if (facing[mate.polygon] != 0) continue;
        facing[mate.polygon] = wanted;
        piece.push_back(mate.polygon);
      }
    }
    const size_t against = std::ranges::count_if(piece, [&](Index polygon) { return facing[polygon] < 0; });
    const int minority = 2 * against > piece.size() ? 1 : -1;
    std::ranges::copy_if(piece, std::back_inserter(result.flipped), [&](Index p) { return facing[p] == minority; });
    // A Moebius band has a seam where no choice is right, and may have no minority.
    if (against == 0 && twisted != no_index) result.flipped.push_back(twisted);
    result.loose.push_back(start);
    if (piece.size() > largest.first) largest = {piece.size(), start};
  }
  std::erase(result.loose, largest.second);
  std::ranges::sort(result.flipped);
  return result;
}

std::vector<Topology::Hole> Topology::holes() const {
  if (std::ranges::find(mate_, no_index) == mate_.end()) return {};
  // In a 2-manifold a vertex ends no open edge or two, so the XOR of both leads from either to the other.
  const std::vector<Edge>& edges = mesh_.edges;
  std::vector<Index> both(mesh_.vertices.size());
  for (Index edge = 0; edge < edges.size(); ++edge) {
    if (mate_[edge] != no_index) continue;
    both[edges[edge].from] ^= edge;
    both[edges[edge].to] ^= edge;
  }
  std::vector<Hole> holes;
  std::vector<bool> traced(edges.size());
  for (Index start = 0; start < edges.size(); ++start) {
    if (mate_[start] != no_index || traced[start]) continue;
    Hole& hole = holes.emplace_back(Hole{edges[start].polygon, {}});
    for (Index edge = start, vertex = edges[start].from; !traced[edge]; edge ^= both[vertex]) {
      traced[edge] = true;
      hole.boundary.push_back(vertex);
      vertex ^= edges[edge].from ^ edges[edge].to;
    }
  }
  return holes;
}

}  // namespace v3d
