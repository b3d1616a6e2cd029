#include "repair/chain.h"
#include "repair/overlay.h"
#include "repair/steps/steps.h"

// Faces that lie back to back, and are in one plane but for rounding, cross each other in slivers that the lattice
// cannot hold. So they are not left to the union in space, but cancel each other in their plane.
namespace v3d::repair {
namespace {

/// The sets of faces that are back to back with one that they cross or share an edge with.
std::vector<FaceList> folds_of(const ShellMesh& mesh, const StepInput& at) {
  DisjointSets<FaceIndex> sets(mesh.past_faces().number());
  FaceList folded;
  const auto compare = [&](FaceIndex larger, FaceIndex smaller) {
    if (dot(mesh.normal(larger), mesh.normal(smaller)) >= -0.99) return;
    if (mesh.area(larger) < mesh.area(smaller)) std::swap(larger, smaller);
    if (!lies_in_plane_of(mesh[smaller].rings[0], mesh[larger],
                          at.strategy.cancels_blades ? at.context.tolerance : at.negligible_width()))
      return;
    sets.join(larger, smaller);
    folded.insert(folded.end(), {larger, smaller});
  };
  for (const EdgeIndex edge : mesh.edges()) {
    for (const Coedge& one : mesh[edge].uses) {
      for (const Coedge& other : mesh[edge].uses) {
        if (one.is_forward && !other.is_forward) compare(one.face, other.face);
      }
    }
  }
  for (const MeshFault& fault : at.faults) {
    if (fault.code == Code::shell_self_intersection && fault.other) compare(fault.face, fault.other);
  }
  sort_unique(folded);
  return groups_of(folded, sets);
}

/// As many faces stay in a cell as there are more of one direction than of the other.
bool cancel_fold(const RepairContext& context, WorkingShell& shell, FaceList members) {
  sort_most_particular_first(context, shell.mesh, members);
  const Faces olds = shell.mesh.copies(members);
  std::vector<Chain> kept(olds.size());
  std::vector<Chain> cancelled(olds.size());
  for (const OverlayCell& cell : overlay_in_plane(olds, context.checks.deadline)) {
    const std::vector<int> windings = cell.windings_of(olds);
    const auto& [a, b, c] = cell.corners;
    int surplus = sum_over(windings, std::identity());
    for (size_t i = 0; i < olds.size(); ++i) {
      if (windings[i] == 0) continue;
      const bool stays = windings[i] * surplus > 0;
      Chain& outline = stays ? kept[i] : cancelled[i];
      outline.add(windings[i] > 0 ? cell.corners : Corners{a, c, b});
      if (stays) surplus -= windings[i];
    }
  }
  bool has_changed = false;
  for (size_t i = 0; i < olds.size(); ++i) {
    const Face& old = olds[i];
    if (kept[i] == Chain(old)) continue;
    Faces faces = kept[i].faces(area_vector(old), old.origin);
    const double moved = round_to_lattice(context, faces);
    if (old.origin) {
      shell.record(Step::drop_hidden, members[i]).moved = moved;
      append(shell.taken_out, cancelled[i].faces(area_vector(old), old.origin));
    }
    shell.mesh.replace(members[i], std::move(faces));
    has_changed = true;
  }
  return has_changed;
}

}  // namespace

bool drop_folds(WorkingShell& shell, const StepInput& at) {
  if (!at.constraints.must_be_closed()) return false;
  bool has_changed = false;
  for (FaceList& fold : folds_of(shell.mesh, at)) has_changed |= cancel_fold(at.context, shell, std::move(fold));
  return has_changed;
}

}  // namespace v3d::repair
