#pragma once

#include "geometry/exact/box_tree.h"
#include "repair/steps/steps.h"

namespace v3d::repair {

/// Some edges of a mesh and their ends, among which welding and splitting look for what belongs together. The mesh
/// must not change while it is in use.
class Seams {
 public:
  /// The edges that only one face has.
  static Seams borders(const ShellMesh& mesh);

  /// The edges of the faces that some faults name.
  static Seams faulty(const ShellMesh& mesh, const MeshFaults& faults);

  [[nodiscard]] const std::vector<EdgeIndex>& edges() const { return edges_; }

  /// Sorted.
  [[nodiscard]] const Ring& vertices() const { return vertices_; }
  [[nodiscard]] Index number_of(const Point& vertex) const {
    return static_cast<Index>(std::ranges::lower_bound(vertices_, vertex) - vertices_.begin());
  }

  /// The numbers of the vertices in a box, in ascending order.
  [[nodiscard]] std::vector<Index> vertices_in(const Box& box) const;

  /// Whether a border at the vertex, of another face, runs beside this edge with no more than `width` between them.
  [[nodiscard]] bool runs_beside(const Point& vertex, const MeshEdge& edge, double width) const;

 private:
  Seams(const ShellMesh& mesh, std::vector<EdgeIndex> edges);

  const ShellMesh& mesh_;
  std::vector<EdgeIndex> edges_;
  Ring vertices_;
  BoxTree tree_;
};

}  // namespace v3d::repair
