#pragma once

#include <vector>

#include "geometry/exact/box_tree.h"
#include "geometry/shell/mesh.h"

namespace v3d {

/// The edges of a shell along which a crack may run. Tells whether a point is within a crack's width of one.
class LooseEdges {
 public:
  struct Line {
    Vec3 from;
    Vec3 to;
    FaceIndex piece;
  };

  LooseEdges() = default;
  explicit LooseEdges(std::vector<Line> lines);

  /// The edges of the piece `except` do not count.
  [[nodiscard]] bool are_near(const Vec3& point, FaceIndex except = {}) const;

 private:
  /// Each has its own tree, so that leaving one out costs nothing.
  struct LinesOfPiece {
    size_t first_line;
    Index boxes_of_a_line;
    BoxTree tree;
  };

  std::vector<Line> lines_;
  std::vector<LinesOfPiece> pieces_;
  BoxTree tree_of_pieces_;
};

}  // namespace v3d
