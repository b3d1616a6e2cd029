#pragma once

#include "geometry/exact/disjoint_sets.h"
#include "repair/steps/seams.h"

namespace v3d::repair {

/// The vertices of some seams, gathered into those that are to become one. No vertex of a cluster is further than
/// `radius` from its centre. The arguments must outlive it.
class WeldClusters {
 public:
  WeldClusters(const ShellMesh& mesh, const Seams& seams, double radius);

  /// Whether their clusters would together be small enough.
  bool fit_together(Index one, Index other);

  /// Whether some face has a corner in each of their clusters, which are two, so that joining would change its shape.
  bool share_a_face(Index one, Index other);

  void join(Index one, Index other);

  /// Moves the vertices of each cluster to where its faces best stay flat. Returns whether there was any cluster.
  bool weld(WorkingShell& shell, const RepairContext& context) &&;

 private:
  [[nodiscard]] Point place_for(const Ring& members, const RepairContext& context) const;

  const ShellMesh& mesh_;
  double radius_;
  DisjointSets<> sets_;
  std::vector<Ring> members_;    ///< of a cluster, at its first vertex
  std::vector<FaceList> faces_;  ///< likewise; sorted
};

/// A point near `place` that is within `radius` of all the others, as far as a few steps find one.
Vec3 within_reach_of(std::span<const Point> points, Vec3 place, double radius);

}  // namespace v3d::repair
