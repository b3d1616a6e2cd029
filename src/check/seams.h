#pragma once

#include "check/context.h"
#include "geometry/exact/box_tree.h"
#include "prepare/shell.h"

namespace v3d {

/// Tells where a shell is open only because neighbours do not quite share an edge. It decides no verdict, but the cure
/// for that is another than for a missing face.
class SeamInspector {
 public:
  /// The arguments must outlive it.
  SeamInspector(const Context& context, const Vertices& vertices, const Topology& topology);

  /// What a hole is, and how large.
  [[nodiscard]] Remark describe(const Topology::Hole& hole) const;

  /// Why the faces at a vertex fall into several umbrellas, if that is a seam.
  [[nodiscard]] Remarks describe(VertexIndex non_manifold) const;

 private:
  [[nodiscard]] Vec3 at(VertexIndex vertex) const { return to_vec(vertices_[vertex]); }
  const BoxTree& tree() const;
  double gap_at(const Vec3& point, EdgeIndex on, std::span<const EdgeIndex> hole, std::vector<EdgeIndex>& sorted,
                size_t tried) const;
  [[nodiscard]] std::optional<double> width_as_seam(const Topology::Hole& hole) const;

  const Context& context_;
  const Vertices& vertices_;
  const Topology& topology_;
  double touching_;  ///< nearer than this, a vertex is on an edge
  double hairline_;  ///< and nearer than this, only a crack parts them
  mutable std::vector<EdgeIndex> boundary_;
  mutable std::optional<BoxTree> tree_;
};

}  // namespace v3d
