#pragma once

#include "geometry/exact/box_tree.h"
#include "repair/edges.h"
#include "repair/steps/steps.h"

namespace v3d::repair {

/// Some edges of a draft and their ends, among which welding and splitting look for what belongs together.
class Seams {
 public:
  /// The edges at which a face is lacking.
  static Seams open(const WorkingShell& working);

  /// The edges of the faces that cross or touch, as far as the errors name them.
  static Seams colliding(const WorkingShell& working, const Errors& errors);

  struct Seam {
    Segment ends;
    Index face = 0;
  };
  [[nodiscard]] const std::vector<Seam>& edges() const { return edges_; }
  [[nodiscard]] const Ring& vertices() const { return vertices_; }

  /// The vertices in a box, in their order.
  [[nodiscard]] Ring vertices_in(const Box& box) const;

  /// Whether an edge at the vertex, of another face, runs beside this one with no more than `width` between them.
  [[nodiscard]] bool runs_beside(const Point& vertex, const Seam& seam, double width) const;

  [[nodiscard]] std::vector<Seam> edges_at(const Point& vertex) const;

 private:
  explicit Seams(std::vector<Seam> edges);

  std::vector<Seam> edges_;
  std::multimap<Point, Index> at_vertex_;
  Ring vertices_;
  BoxTree tree_;
};

}  // namespace v3d::repair
