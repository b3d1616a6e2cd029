#include "repair/steps/steps.h"

// Where three faces meet in an edge, one of them bounds nothing: it sticks out of the body as an overhang does, or it
// stands within it. Such a fin is known by how much its going mends the edges, for its area. The walls of a building
// without a floor would mend their edges by going too, but they are much wider than the overhang that they compete
// with.
namespace v3d::repair {
namespace {

/// An edge that lacks its second face weighs more than one that has a third, since a fin has a free side.
double disorder_of(size_t uses, int balance) {
  if (uses < 3) return uses == 1 ? 2 : 0;
  return 0.3 * static_cast<double>(uses - 2) + 0.7 * std::min(1, std::abs(balance));
}

struct Fin {
  FaceList faces;
  std::vector<EdgeIndex> roots{};  ///< its edges that several other faces have
  double merit = 0;
};

Fin fin_of(const ShellMesh& mesh, const RepairContext& context, FaceList faces) {
  std::map<EdgeIndex, std::pair<size_t, int>> own;
  double whole = 0;
  for (const FaceIndex face : faces) {
    for (const EdgeIndex edge : mesh.edges_of(face)) {
      if (faces.size() > 1 && mesh[edge].uses.size() == 2) continue;
      ++own[edge].first;
      own[edge].second += std::ranges::find(mesh[edge].uses, face, &Coedge::face)->is_forward ? 1 : -1;
    }
    const PolygonIndex origin = mesh[face].origin;
    if (origin && mesh.area(face) > 0.99 * context.given_faces.area_of(origin)) whole += mesh.area(face);
  }
  Fin fin{std::move(faces)};
  double gain = 0;
  for (const auto& [index, uses] : own) {
    const MeshEdge& edge = mesh[index];
    // A body that only touches another along an edge has two faces there.
    if (uses.first % 2 == 0) continue;
    if (edge.is_non_manifold()) fin.roots.push_back(index);
    const double after = disorder_of(edge.uses.size() - uses.first, edge.balance() - uses.second);
    gain += edge.length() * (disorder_of(edge.uses.size(), edge.balance()) - after);
  }
  // Of a pane and the pieces of wall behind it, the pieces go.
  fin.merit = gain / (mesh.area(fin.faces) + whole / 20 + 1);
  return fin;
}

/// Patches, and single faces: a parapet may hang on the wall beside it by its short side. The best come first.
std::vector<Fin> fins_in(const ShellMesh& mesh, const RepairContext& context) {
  std::vector<FaceList> patches = mesh.patches();
  const auto largest = std::ranges::max_element(patches, {}, [&](const FaceList& patch) { return mesh.area(patch); });
  const auto has_root = [&](FaceIndex face) {
    return std::ranges::any_of(mesh.edges_of(face), [&](EdgeIndex edge) { return mesh[edge].is_non_manifold(); });
  };
  std::vector<Fin> fins;
  for (const FaceList& patch : patches) {
    if (std::ranges::none_of(patch, has_root)) continue;
    if (&patch != &*largest) fins.push_back(fin_of(mesh, context, patch));
    for (const FaceIndex face : patch) {
      if (patch.size() > 1 && has_root(face)) fins.push_back(fin_of(mesh, context, {face}));
    }
  }
  std::erase_if(fins, [](const Fin& fin) { return fin.roots.empty() || fin.merit <= 0; });
  std::ranges::stable_sort(fins, std::greater(), &Fin::merit);
  return fins;
}

}  // namespace

// A fin goes only if it is the best at all its roots. Those that lose are looked at again once the winners have gone.
bool drop_fins(WorkingShell& shell, const StepInput& at) {
  const ShellMesh& mesh = shell.mesh;
  if (!at.constraints.must_be_closed() || !at.strategy.trims_first) return false;
  const size_t count = mesh.size();
  for (size_t before = 0; mesh.has_open_edge() && mesh.has_non_manifold_edge() && mesh.size() != before;) {
    at.context.checks.deadline.check();
    before = mesh.size();
    List<EdgeIndex, bool> is_contested(mesh.edges().count);
    for (const Fin& fin : fins_in(mesh, at.context)) {
      const bool wins = std::ranges::none_of(fin.roots, [&](EdgeIndex root) { return bool(is_contested[root]); });
      for (const EdgeIndex root : fin.roots) is_contested[root] = true;
      for (const FaceIndex face : fin.faces) {
        if (wins && mesh.has(face)) shell.take_out(face);
      }
    }
  }
  return mesh.size() < count;
}

}  // namespace v3d::repair
