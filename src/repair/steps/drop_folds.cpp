#include "geometry/exact/disjoint_sets.h"
#include "repair/chain.h"
#include "repair/edges.h"
#include "repair/projection.h"
#include "repair/steps/steps.h"

// Faces that lie back to back, and are in one plane but for rounding, cross each other in slivers that the lattice
// cannot hold. So they are not left to the union in space, but cancel each other in their plane.
namespace v3d::repair {
namespace {

/// The sets of faces that are back to back with one that they cross or share an edge with.
FaceSets folds_of(const WorkingShell& working, const StepInput& at) {
  const double width =
      std::min(std::max(at.context.coincidence_tol, at.strategy.min_feature_size), at.context.tolerance);
  DisjointSets sets(working.faces.size());
  std::vector<Vec3> normals;
  for (const Face& face : working.faces) normals.push_back(area_vector(face));
  const auto compare = [&](Index a, Index b) {
    const Vec3 one = normals[a];
    const Vec3 other = normals[b];
    if (length(one) < length(other)) std::swap(a, b);
    if (dot(direction(one), direction(other)) < -0.99 &&
        lies_in_plane_of(working.faces[b].rings[0], working.faces[a], width))
      sets.join(a, b);
  };
  for (const auto& [edge, uses] : uses_of_edges(working.faces)) {
    for (const Use& one : uses) {
      for (const Use& other : uses) {
        if (one.is_forward && !other.is_forward) compare(one.face, other.face);
      }
    }
  }
  for (const Error& error : at.errors) {
    if (error.code == Code::shell_self_intersection && error.other)
      compare(error.place.face.index, error.other->face.index);
  }
  FaceSets all(working.faces.size());
  for (Index face = 0; face < working.faces.size(); ++face) all[sets.find(face)].push_back(face);
  std::erase_if(all, [](const auto& set) { return set.size() < 2; });
  return all;
}

class Fold {
 public:
  Fold(const RepairContext& context, WorkingShell& working, std::vector<Index> members)
      : context_(context), working_(working), members_(std::move(members)), outlines_(members_.size()) {
    // Of those that face the same way, fillings go first.
    std::stable_partition(members_.begin(), members_.end(),
                          [&](Index face) { return bool(working.faces[face].origin); });
    for (Index i = 0; i < members_.size(); ++i) {
      const Face& face = working.faces[members_[i]];
      rings_.insert(rings_.end(), face.rings.begin(), face.rings.end());
      member_of_.resize(rings_.size(), i);
      losses_.push_back({face});
    }
  }

  void cancel(std::map<Index, Faces>& pieces) && {
    Projection projection(rings_);
    for (const FlatCell& cell : overlay_rings(projection.images(), context_.checks.deadline))
      take(cell, projection.lifted(cell));
    for (Index i = 0; i < members_.size(); ++i) {
      const Face& old = working_.faces[members_[i]];
      if (outlines_[i] == Chain({&old, 1})) continue;
      Faces& faces = pieces[members_[i]] = outlines_[i].faces(area_vector(old), old.origin);
      working_.steps.push_back({.step = Step::drop_hidden,
                                .polygon = old.origin,
                                .location = middle(old),
                                .moved = working_.round(context_, faces),
                                .removed = std::max(0.0, area(old) - area(faces))});
      working_.hide(context_, std::move(losses_[i]));
    }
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
    int given = 0;
    for (Index i = 0; i < members_.size(); ++i) given += static_cast<int>(windings[i] != 0 && losses_[i].face.origin);
    for (Index i = 0; i < members_.size(); ++i) {
      if (windings[i] * surplus > 0) {
        outlines_[i].add(windings[i] > 0 ? corners : Corners{corners[0], corners[2], corners[1]});
        surplus -= windings[i];
      } else if (windings[i] != 0) {
        losses_[i].add(context_, corners, given > 1);
      }
    }
  }

  const RepairContext& context_;
  WorkingShell& working_;
  std::vector<Index> members_;
  std::vector<Ring> rings_;
  std::vector<Index> member_of_;  ///< for each ring
  std::vector<Chain> outlines_;
  std::vector<Hidden> losses_;
};

}  // namespace

bool drop_folds(WorkingShell& working, const StepInput& at) {
  if (!at.must_be_closed || !at.strategy.cancels_folds) return false;
  std::map<Index, Faces> pieces;
  for (const std::vector<Index>& members : folds_of(working, at)) Fold(at.context, working, members).cancel(pieces);
  const bool has_changed = !pieces.empty();
  working.replace(std::move(pieces));
  return has_changed;
}

}  // namespace v3d::repair
