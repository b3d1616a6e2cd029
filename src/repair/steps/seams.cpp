#include "repair/steps/seams.h"

namespace v3d::repair {

Seams::Seams(std::vector<Seam> edges) : edges_(std::move(edges)) {
  for (Index i = 0; i < edges_.size(); ++i) at_vertex_.insert({{edges_[i].ends.first, i}, {edges_[i].ends.second, i}});
  std::vector<Box> boxes;
  for (const auto& [vertex, edge] : at_vertex_) {
    if (!vertices_.empty() && vertices_.back() == vertex) continue;
    vertices_.push_back(vertex);
    boxes.push_back({to_vec(vertex), to_vec(vertex)});
  }
  if (!boxes.empty()) tree_ = BoxTree(boxes);
}

Seams Seams::open(const WorkingShell& working) {
  std::vector<Seam> edges;
  for (const auto& [edge, uses] : uses_of_edges(working.faces)) {
    if (is_open(uses)) edges.push_back({edge, uses[0].face});
  }
  return Seams(std::move(edges));
}

Seams Seams::colliding(const WorkingShell& working, const Errors& errors) {
  const std::map<Index, Code> named = faces_named(errors);
  std::vector<Seam> edges;
  for (const auto& [edge, uses] : uses_of_edges(working.faces)) {
    const auto use = std::ranges::find_if(uses, [&](const Use& one) { return named.contains(one.face); });
    if (use != uses.end()) edges.push_back({edge, use->face});
  }
  return Seams(std::move(edges));
}

Ring Seams::vertices_in(const Box& box) const {
  Ring found;
  tree_.search(box, [&](Index i) { found.push_back(vertices_[i]); });
  std::ranges::sort(found);
  return found;
}

std::vector<Seams::Seam> Seams::edges_at(const Point& vertex) const {
  std::vector<Seam> found;
  for (auto [entry, end] = at_vertex_.equal_range(vertex); entry != end; ++entry)
    found.push_back(edges_[entry->second]);
  return found;
}

bool Seams::runs_beside(const Point& vertex, const Seam& seam, double width) const {
  return std::ranges::any_of(edges_at(vertex), [&](const Seam& own) {
    const Point& far = own.ends.first == vertex ? own.ends.second : own.ends.first;
    const auto is_passed = [&](const Point& end) {
      return distance(end, vertex) > 2 * width && distance(to_vec(end), vertex, far) <= width;
    };
    const bool ends_beside_it =
        distance(far, vertex) > 2 * width && distance(to_vec(far), seam.ends.first, seam.ends.second) <= width;
    return own.face != seam.face && (ends_beside_it || is_passed(seam.ends.first) || is_passed(seam.ends.second));
  });
}

}  // namespace v3d::repair
