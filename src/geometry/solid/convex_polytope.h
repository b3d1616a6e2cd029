#pragma once

#include <array>
#include <utility>
#include <vector>

#include "model/point.h"

namespace v3d {

/// A convex polytope in doubles, held as a graph in which three edges meet at each vertex.
///
/// Cutting asks only on which side each vertex is and never looks at a face's plane again (Sugihara, 1994), so
/// no rounding can make the graph inconsistent, and the two parts cover the whole to within rounding.
class ConvexPolytope {
 public:
  explicit ConvexPolytope(const Box& box);

  /// The least and greatest value of `direction . p`.
  [[nodiscard]] std::pair<double, double> span(const Vec3& direction) const;

  /// The part where `direction . p >= level`. There must be vertices on both sides.
  [[nodiscard]] ConvexPolytope above(const Vec3& direction, double level) const;
  [[nodiscard]] ConvexPolytope below(const Vec3& direction, double level) const {
    return above(direction * -1.0, -level);
  }

  /// The mean of the vertices.
  [[nodiscard]] Vec3 centre() const;
  [[nodiscard]] Box box() const;

 private:
  struct Vertex {
    Vec3 at;
    std::array<int, 3> neighbours;  ///< all vertices list theirs in the same sense of rotation
  };
  ConvexPolytope() = default;

  std::vector<Vertex> vertices_;
};

}  // namespace v3d
