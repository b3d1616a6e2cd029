#pragma once

#include <functional>
#include <vector>

#include "model/index.h"

namespace v3d {

/// A piece of a ring between two different vertices, with its face on the left.
struct Edge {
  VertexIndex from;
  VertexIndex to;
  EdgeIndex next;  ///< the edge that leaves `to` on the other side of the same corner of the face
  FaceIndex face;
};

using Edges = List<EdgeIndex, Edge>;

/// Adds the edges of a ring, which does not give its first vertex again. Requires that it repeats none at once.
inline void append_ring(std::span<const VertexIndex> ring, FaceIndex face, Edges& edges) {
  const EdgeIndex base = edges.past();
  for (Index i = 1; i < ring.size(); ++i) edges.push_back({ring[i - 1], ring[i], base + i, face});
  if (!ring.empty()) edges.push_back({ring.back(), ring.front(), base, face});
}

/// How the faces of a shell hang together along the edges of their rings. It knows no coordinates and no
/// triangles, and holds any faces, whatever is wrong with them or between them.
class Topology {
 public:
  /// Requires the edges in the order of their faces. A face without edges takes no part.
  Topology(Edges edges, size_t vertex_count, size_t face_count);

  /// The same without some faces.
  [[nodiscard]] Topology without(const std::function<bool(FaceIndex)>& is_left_out) const;

  [[nodiscard]] const Edges& edges() const { return edges_; }
  [[nodiscard]] Range<EdgeIndex> edges_of(FaceIndex face) const;

  /// The next of the edges between the same two vertices, which form a cycle.
  [[nodiscard]] EdgeIndex around(EdgeIndex edge) const { return around_[edge]; }
  [[nodiscard]] bool is_boundary(EdgeIndex edge) const { return around_[edge] == edge; }
  [[nodiscard]] bool joins_two(EdgeIndex edge) const { return !is_boundary(edge) && around_[around_[edge]] == edge; }

  [[nodiscard]] bool has_boundary() const { return boundary_count_ > 0; }

  /// The first edge of each cycle of more than two.
  [[nodiscard]] const std::vector<EdgeIndex>& non_manifold_edges() const { return non_manifold_; }

  /// For each vertex with several umbrellas that ends no non-manifold edge, an edge that leaves it.
  [[nodiscard]] std::vector<EdgeIndex> non_manifold_vertices() const;

  /// What holds faces together. In a 2-manifold it makes no difference.
  enum class Joint : uint8_t { manifold_edge, edge, vertex };

  /// Groups of faces, each named by its first.
  struct Components {
    List<FaceIndex, FaceIndex> of;  ///< none for a face without edges
    List<FaceIndex, Index> sizes;   ///< 0 for a face that names none
    FaceIndex largest;              ///< the first such
  };
  [[nodiscard]] Components components(Joint joint) const;

  struct Orientation {
    std::vector<FaceIndex> flipped;  ///< against the majority of the faces that manifold edges join them to; ascending
    bool is_possible = true;         ///< turning those makes all agree
    bool is_clear = true;            ///< no majority is merely one half
  };
  /// Among the faces that have a say; all, if that is not given.
  [[nodiscard]] Orientation orientation(const std::function<bool(FaceIndex)>& has_a_say = {}) const;

  /// A cycle of boundary edges that passes no vertex twice. Each edge joins its vertex to the next.
  struct Hole {
    std::vector<VertexIndex> vertices;
    std::vector<EdgeIndex> edges;
  };
  /// In a 2-manifold these take in every boundary edge. Elsewhere some are left over, such as those of a fin.
  [[nodiscard]] std::vector<Hole> holes() const;

 private:
  [[nodiscard]] bool is_plainly_manifold() const;
  [[nodiscard]] bool runs_against_next(EdgeIndex edge) const { return edges_[edge].from == edges_[around_[edge]].to; }

  Edges edges_;
  size_t vertex_count_;
  size_t face_count_;
  List<EdgeIndex, EdgeIndex> around_;
  std::vector<EdgeIndex> non_manifold_;
  size_t boundary_count_ = 0;
  bool all_agree_ = true;
};

}  // namespace v3d
