#include "repair/steps/seams.h"

namespace v3d::repair {
namespace {

/// Gives each edge the vertices that lie beside it. `belongs_on` gets how far one is from the edge, and from its ends.
bool split_seams(WorkingShell& shell, const Seams& seams, double reach, const auto& belongs_on) {
  std::map<EdgeIndex, Ring> corners;
  for (const EdgeIndex index : seams.edges()) {
    const MeshEdge& edge = shell.mesh[index];
    const auto& [from, to] = edge.ends;
    const Vec3 along = to_vec(to - from);
    for (const Index number : seams.vertices_in(box_of(edge.ends).grown(reach + 1))) {
      const Point& vertex = seams.vertices()[number];
      const double position = dot(to_vec(vertex - from), along);
      if (vertex == from || vertex == to || position <= 0 || position >= dot(along, along)) continue;
      const double gap = is_zero(normal_of(from, to, vertex)) ? 0 : distance(to_vec(vertex), from, to);
      if (gap > reach || !belongs_on(vertex, edge, gap, std::min(distance(vertex, from), distance(vertex, to))))
        continue;
      corners[index].push_back(vertex);
      shell.steps.push_back({Step::split_edge, shell.mesh[edge.uses[0].face].origin, to_vec(vertex), gap});
    }
  }
  const bool has_changed = !corners.empty();
  shell.mesh.split_edges(std::move(corners));
  return has_changed;
}

/// A vertex that is about as near to an end of the edge is for welding.
bool is_on_it(const Point& /*vertex*/, const MeshEdge& /*edge*/, double gap, double to_end) {
  return gap <= 0.75 * to_end;
}

}  // namespace

// Hairlines come first, since a wider search would also find the corners across a narrow face.
bool split_at_t_junctions(WorkingShell& shell, const StepInput& at) {
  const Seams seams = Seams::borders(shell.mesh);
  const double hairline = at.context.hairline();

  const auto is_across_a_crack = [&](const Point& vertex, const MeshEdge& edge, double gap, double to_end) {
    const FaceList at_vertex = shell.mesh.faces_at(vertex);
    return to_end > 2 * gap && std::ranges::count(at_vertex, edge.uses[0].face) == 0 &&
           seams.runs_beside(vertex, edge, at.max_gap());
  };
  return split_seams(shell, seams, hairline, is_on_it) ||
         (at.max_gap() > hairline && split_seams(shell, seams, at.max_gap(), is_across_a_crack));
}

bool split_colliding_edges(WorkingShell& shell, const StepInput& at) {
  return at.min_feature_size() > 0 && at.has_collisions() &&
         split_seams(shell, Seams::faulty(shell.mesh, at.faults), at.min_feature_size(), is_on_it);
}

}  // namespace v3d::repair
