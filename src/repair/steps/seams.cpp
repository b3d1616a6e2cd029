#include "repair/steps/seams.h"

namespace v3d::repair {

Seams::Seams(const ShellMesh& mesh, std::vector<EdgeIndex> edges) : mesh_(mesh), edges_(std::move(edges)) {
  for (const EdgeIndex edge : edges_)
    vertices_.insert(vertices_.end(), {mesh[edge].ends.first, mesh[edge].ends.second});
  sort_unique(vertices_);
  tree_ = BoxTree(transformed(vertices_, [](const Point& vertex) { return box_around(to_vec(vertex), 0); }));
}

Seams Seams::borders(const ShellMesh& mesh) {
  std::vector<EdgeIndex> edges = mesh.open_edges();
  std::erase_if(edges, [&](EdgeIndex edge) { return !mesh[edge].is_border(); });
  return {mesh, std::move(edges)};
}

Seams Seams::faulty(const ShellMesh& mesh, const MeshFaults& faults) {
  std::vector<EdgeIndex> edges;
  for (const auto& named : faces_named(faults))
    std::ranges::copy(mesh.edges_of(named.first), std::back_inserter(edges));
  sort_unique(edges);
  return {mesh, std::move(edges)};
}

std::vector<Index> Seams::vertices_in(const Box& box) const {
  std::vector<Index> found;
  tree_.search(box, [&](Index i) { found.push_back(i); });
  std::sort(found.begin(), found.end());
  return found;
}

bool Seams::runs_beside(const Point& vertex, const MeshEdge& edge, double width) const {
  const auto& [from, to] = edge.ends;
  return std::ranges::any_of(mesh_.edges_at(vertex), [&, start = from, end = to](EdgeIndex index) {
    const MeshEdge& own = mesh_[index];
    if (!own.is_border() || own.uses[0].face == edge.uses[0].face) return false;
    const Point& far = own.end_opposite(vertex);
    const auto is_beside = [&](const Point& point, const Point& a, const Point& b) {
      const double gap = distance(to_vec(point), a, b);
      return gap <= width && distance(point, vertex) > 2 * std::max(gap, distance(to_vec(vertex), start, end));
    };
    return is_beside(far, start, end) || is_beside(start, vertex, far) || is_beside(end, vertex, far);
  });
}

}  // namespace v3d::repair
