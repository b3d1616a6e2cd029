#include "repair/steps/steps.h"

// A ring whose corners are written in the wrong order crosses itself, as a bow tie does. Its two edges that cross then
// belong to no neighbour, while the neighbours still have the edges that were meant. To exchange the one pair for the
// other is the 2-opt move (Croes 1958).
namespace v3d::repair {
namespace {

/// The positions of the corners at which an edge starts that no other face has.
std::vector<size_t> lone_edges_of(const ShellMesh& mesh, const Ring& ring) {
  std::vector<size_t> found;
  for (size_t i = 0; i < ring.size(); ++i) {
    const EdgeIndex edge = mesh.edge_between(ring[i], ring[(i + 1) % ring.size()]);
    if (edge && mesh[edge].is_border()) found.push_back(i);
  }
  return found;
}

/// Whether a neighbour waits for this edge, and if so whether it runs the same way itself.
std::optional<bool> runs_as_a_neighbour(const ShellMesh& mesh, const Point& from, const Point& to) {
  const EdgeIndex edge = mesh.edge_between(from, to);
  if (!edge || !mesh[edge].is_border()) return std::nullopt;
  return mesh[edge].uses[0].is_forward == (from < to);
}

std::optional<Face> untangled(const RepairContext& context, const ShellMesh& mesh, const Face& face) {
  const Ring& ring = face.rings[0];
  const std::vector<size_t> lone = lone_edges_of(mesh, ring);
  constexpr size_t most_lone_edges = 32;
  if (lone.size() > most_lone_edges) return std::nullopt;
  for (const size_t i : lone) {
    for (const size_t j : lone) {
      const Segment one{ring[i], ring[(i + 1) % ring.size()]};
      const Segment other{ring[j], ring[(j + 1) % ring.size()]};
      if (j < i + 2 || !cross_each_other(one, other)) continue;
      std::optional<bool> is_backward = runs_as_a_neighbour(mesh, one.first, other.first);
      if (!is_backward) is_backward = runs_as_a_neighbour(mesh, one.second, other.second);
      if (!is_backward) continue;
      Face meant = face;
      std::ranges::reverse(std::span(meant.rings[0]).subspan(i + 1, j - i));
      if (*is_backward) reverse(meant.rings[0]);
      if (!context.triangles({{meant.rings[0]}}).empty()) return meant;
    }
  }
  return std::nullopt;
}

}  // namespace

bool untangle_rings(WorkingShell& shell, const StepInput& at) {
  const size_t before = shell.steps.size();
  for (const auto& [index, code] : faces_named(at.faults)) {
    if (code < Code::ring_self_intersection || !at.context.triangles({{shell.mesh[index].rings[0]}}).empty()) continue;
    std::optional<Face> meant = untangled(at.context, shell.mesh, shell.mesh[index]);
    if (!meant) continue;
    shell.record(Step::rebuild, index, code).filled = shell.mesh.box(index);
    shell.mesh.replace(index, {*std::move(meant)});
  }
  return shell.steps.size() > before;
}

}  // namespace v3d::repair
