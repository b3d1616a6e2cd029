#include "geometry/exact/disjoint_sets.h"
#include "repair/chain.h"
#include "repair/projection.h"
#include "repair/steps/steps.h"

// Faces that lie back to back, and are in one plane but for rounding, cross each other in slivers that the lattice
// cannot hold. So they are not left to the union in space, but cancel each other in their plane.
namespace v3d::repair {
namespace {

/// The sets of faces that are back to back with one that they cross or share an edge with.
std::map<FaceIndex, FaceList> folds_of(const ShellMesh& mesh, const StepInput& at) {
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
    for (const ShellMesh::Use& one : mesh[edge].uses) {
      for (const ShellMesh::Use& other : mesh[edge].uses) {
        if (one.is_forward && !other.is_forward) compare(one.face, other.face);
      }
    }
  }
  for (const Fault& fault : at.faults) {
    if (fault.code == Code::shell_self_intersection && fault.other) compare(fault.face, fault.other);
  }
  sort_unique(folded);
  std::map<FaceIndex, FaceList> folds;
  for (const FaceIndex face : folded) folds[sets.find(face)].push_back(face);
  return folds;
}

class Fold {
 public:
  Fold(const RepairContext& context, WorkingShell& shell, FaceList members)
      : context_(context),
        shell_(shell),
        members_(std::move(members)),
        kept_(members_.size()),
        cancelled_(members_.size()) {
    std::ranges::stable_sort(
        members_, [&](FaceIndex a, FaceIndex b) { return is_more_particular(context, shell.mesh[a], shell.mesh[b]); });
    for (Index i = 0; i < members_.size(); ++i) {
      const Face& face = shell.mesh[members_[i]];
      rings_.insert(rings_.end(), face.rings.begin(), face.rings.end());
      member_of_.resize(rings_.size(), i);
    }
  }

  bool cancel() && {
    Projection projection(rings_);
    for (const FlatCell& cell : overlay_rings(projection.images(), context_.checks.deadline))
      take(cell, projection.lifted(cell));
    bool has_changed = false;
    for (Index i = 0; i < members_.size(); ++i) {
      const Face old = shell_.mesh[members_[i]];
      if (kept_[i] == Chain({&old, 1})) continue;
      Faces faces = kept_[i].faces(area_vector(old), old.origin);
      const double moved = round_to_lattice(context_, faces);
      if (old.origin) {
        shell_.record(Step::drop_hidden, members_[i]).moved = moved;
        append(shell_.taken_out, cancelled_[i].faces(area_vector(old), old.origin));
      }
      shell_.mesh.replace(members_[i], std::move(faces));
      has_changed = true;
    }
    return has_changed;
  }

 private:
  /// As many faces stay in a cell as there are more of one direction than of the other.
  void take(const FlatCell& cell, const Corners& corners) {
    std::vector<int> windings(members_.size());
    int surplus = 0;
    for (size_t ring = 0; ring < rings_.size(); ++ring) {
      windings[member_of_[ring]] += cell.windings[ring];
      surplus += cell.windings[ring];
    }
    for (Index i = 0; i < members_.size(); ++i) {
      if (windings[i] == 0) continue;
      const bool stays = windings[i] * surplus > 0;
      (stays ? kept_ : cancelled_)[i].add(windings[i] > 0 ? corners : Corners{corners[0], corners[2], corners[1]});
      if (stays) surplus -= windings[i];
    }
  }

  const RepairContext& context_;
  WorkingShell& shell_;
  FaceList members_;
  std::vector<Ring> rings_;
  std::vector<Index> member_of_;  ///< for each ring
  std::vector<Chain> kept_;
  std::vector<Chain> cancelled_;
};

}  // namespace

bool drop_folds(WorkingShell& shell, const StepInput& at) {
  if (!at.constraints.must_be_closed()) return false;
  bool has_changed = false;
  for (auto& fold : folds_of(shell.mesh, at)) has_changed |= Fold(at.context, shell, std::move(fold.second)).cancel();
  return has_changed;
}

}  // namespace v3d::repair
