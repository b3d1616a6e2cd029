#include <set>

#include "repair/steps/clusters.h"

namespace v3d::repair {
namespace {

/// Two borders that may be the sides of one crack, by the numbers of their ends: a goes with c, and b with d.
struct EdgeMatch {
  double cost;
  std::array<EdgeIndex, 2> edges;
  std::array<Index, 4> ends;

  bool operator<(const EdgeMatch& other) const {
    return std::tie(cost, edges, ends) < std::tie(other.cost, other.edges, other.ends);
  }
};

/// The best first. Their ends are within `reach` of each other, and nearer than `share` of the shorter one's length.
std::vector<EdgeMatch> matches_among(const ShellMesh& mesh, const Seams& seams, double reach, double share) {
  std::vector<EdgeMatch> matches;
  for (const EdgeIndex index : seams.edges()) {
    const MeshEdge& edge = mesh[index];
    const auto& [from, to] = edge.ends;
    for (const Index near : seams.vertices_in(box_around(to_vec(from), reach))) {
      const Point& start = seams.vertices()[near];
      for (const EdgeIndex other_index : mesh.edges_at(start)) {
        const MeshEdge& other = mesh[other_index];
        if (other_index <= index || !other.is_border() || other.uses[0].face == edge.uses[0].face) continue;
        const Point& end = other.end_opposite(start);
        const double gap = std::max(distance(from, start), distance(to, end));
        if (gap > reach || gap >= share * std::min(edge.length(), other.length())) continue;
        // Faces that are turned alike run against each other. The others may just be flipped.
        const bool run_alike = (edge.uses[0].is_forward == other.uses[0].is_forward) == (start < end);
        matches.push_back({gap + (run_alike ? reach : 0),
                           {index, other_index},
                           {seams.number_of(from), seams.number_of(to), near, seams.number_of(end)}});
      }
    }
  }
  std::sort(matches.begin(), matches.end());
  return matches;
}

/// Pairs each border with one other at most. With `keeps_shapes`, no face loses a corner.
void join_matching_edges(const std::vector<EdgeMatch>& matches, WeldClusters& clusters, bool keeps_shapes) {
  std::set<EdgeIndex> matched;
  for (const auto& [cost, edges, ends] : matches) {
    const auto may_join = [&](Index one, Index other) {
      return !(keeps_shapes && clusters.share_a_face(one, other)) && clusters.fit_together(one, other);
    };
    if (matched.contains(edges[0]) || matched.contains(edges[1]) || !may_join(ends[0], ends[2]) ||
        !may_join(ends[1], ends[3]))
      continue;
    matched.insert(edges.begin(), edges.end());
    clusters.join(ends[0], ends[2]);
    clusters.join(ends[1], ends[3]);
  }
}

/// The nearest first.
void join_near_vertices(const Seams& seams, WeldClusters& clusters, double reach, const auto& belong_together) {
  const Ring& vertices = seams.vertices();
  std::vector<std::tuple<double, Index, Index>> pairs;
  for (Index one = 0; one < vertices.size(); ++one) {
    for (const Index other : seams.vertices_in(box_around(to_vec(vertices[one]), reach))) {
      const double gap = distance(vertices[one], vertices[other]);
      if (one < other && gap <= reach && belong_together(vertices[one], vertices[other]))
        pairs.emplace_back(gap, one, other);
    }
  }
  std::sort(pairs.begin(), pairs.end());
  for (const auto& [gap, one, other] : pairs) {
    if (clusters.fit_together(one, other)) clusters.join(one, other);
  }
}

}  // namespace

// Whole edges are matched, and not single vertices, as by Barequet and Kumar ("Repairing CAD models", 1997). Long edges
// are sure of their partners, and so they sort out the corners of a step that is smaller than the noise.
bool stitch_edges(WorkingShell& shell, const StepInput& at) {
  const Seams seams = Seams::borders(shell.mesh);
  const std::vector<EdgeMatch> matches = matches_among(shell.mesh, seams, 2 * at.max_gap(), 0.5);
  if (matches.empty()) return false;
  WeldClusters clusters(shell.mesh, seams, at.max_gap());
  join_matching_edges(matches, clusters, true);
  return std::move(clusters).weld(shell, at.context);
}

// What is left once whole edges are matched and T-junctions split: the ends of cracks, and holes narrower than a gap.
bool weld_cracks(WorkingShell& shell, const StepInput& at) {
  const ShellMesh& mesh = shell.mesh;
  const Seams seams = Seams::borders(mesh);
  if (seams.edges().empty()) return false;
  WeldClusters clusters(mesh, seams, at.max_gap());
  join_matching_edges(matches_among(mesh, seams, 2 * at.max_gap(), 1), clusters, false);
  join_near_vertices(seams, clusters, at.max_gap(), [&](const Point& one, const Point& other) {
    if (mesh.edge_between(one, other)) return false;
    return distance(one, other) <= at.context.hairline() ||
           std::ranges::any_of(mesh.edges_at(one), [&](EdgeIndex edge) {
             return mesh[edge].is_border() && seams.runs_beside(other, mesh[edge], at.max_gap());
           });
  });
  return std::move(clusters).weld(shell, at.context);
}

bool collapse_short_edges(WorkingShell& shell, const StepInput& at) {
  if (at.min_feature_size() == 0 || (!at.has_collisions() && level_of(at.faults[0].code) != Level::polygon))
    return false;
  const Seams seams = Seams::faulty(shell.mesh, at.faults);
  WeldClusters clusters(shell.mesh, seams, at.min_feature_size());
  join_near_vertices(seams, clusters, at.min_feature_size(),
                     [](const Point& /*one*/, const Point& /*other*/) { return true; });
  return std::move(clusters).weld(shell, at.context);
}

// A program that computes in floating point may take such an edge for a repeated point.
bool weld_ties(WorkingShell& shell, const StepInput& at) {
  const RepairContext& context = at.context;
  const ShellMesh& mesh = shell.mesh;
  const double reach = std::min(1.0001 * context.on_grid(context.settings.snap_tol), context.tolerance);
  for (const EdgeIndex index : mesh.edges()) {
    if (mesh[index].uses.empty() || mesh[index].length() > reach) continue;
    const auto [one, other] = mesh[index].ends;
    for (const auto& [goes, stays] : {Segment{one, other}, Segment{other, one}}) {
      if (context.given_faces.point_at(goes)) continue;
      ShellMesh trial = mesh;
      trial.move({{goes, stays}});
      if (trial.size() == 0 || !context.faults(trial.copies(), at.constraints.type).empty()) continue;
      shell.record(Step::weld, goes, distance(goes, stays));
      shell.mesh = std::move(trial);
      return true;
    }
  }
  return false;
}

}  // namespace v3d::repair
