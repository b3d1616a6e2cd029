#pragma once

#include <vector>

#include "geometry/shell/mesh.h"

namespace v3d {

/// How the polygons of a mesh hang together along the edges of their rings.
class Topology {
 public:
  explicit Topology(const Mesh& mesh);

  /// One edge for each pair of vertices that more than two edges join.
  [[nodiscard]] const std::vector<Index>& non_manifold_edges() const { return non_manifold_; }

  /// For each vertex with several umbrellas that ends no non-manifold edge, an edge that leaves it.
  [[nodiscard]] std::vector<Index> non_manifold_vertices() const;

  /// The answers below hold for a 2-manifold: one with neither of the above.
  struct Pieces {
    std::vector<Index> flipped;  ///< the polygons that face against the majority of their piece
    std::vector<Index> loose;    ///< the first polygon of each piece but the largest
  };
  [[nodiscard]] Pieces pieces() const;

  struct Hole {
    Index polygon;  ///< one that borders it
    std::vector<Index> boundary;
  };
  [[nodiscard]] std::vector<Hole> holes() const;

 private:
  const Mesh& mesh_;
  std::vector<Index> mate_;  ///< the other edge between the same vertices, or no_index
  std::vector<Index> non_manifold_;
};

}  // namespace v3d
