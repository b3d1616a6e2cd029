#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/disjoint_sets.h"
#include "model/index_table.h"
#include "repair/face.h"

namespace v3d::repair {

/// One face's use of an edge.
struct Coedge {
  FaceIndex face{};
  Index ring = 0;
  Index corner = 0;        ///< at which it starts
  bool is_forward = true;  ///< it runs from the lesser point to the greater
};
using Coedges = boost::container::small_vector<Coedge, 2>;

struct MeshEdge {
  Segment ends{};  ///< the lesser point first
  Coedges uses{};  ///< none once its faces have gone

  /// Whether a face is lacking there, or one too many, whichever way they are turned.
  [[nodiscard]] bool is_open() const { return uses.size() % 2 == 1; }
  [[nodiscard]] bool is_border() const { return uses.size() == 1; }
  [[nodiscard]] bool is_non_manifold() const { return uses.size() > 2; }

  /// How many more faces run forward along it than back.
  [[nodiscard]] int balance() const;
  [[nodiscard]] double length() const { return distance(ends.first, ends.second); }
  [[nodiscard]] const Point& end_opposite(const Point& end) const {
    return end == ends.first ? ends.second : ends.first;
  }
};

using FaceList = std::vector<FaceIndex>;

/// The faces of one shell or surface as an indexed mesh that keeps its adjacency through every edit.
///
/// Equal points are one vertex. An edge may have any number of faces, in either direction, and a face may be faulty:
/// the mesh holds what a half-edge structure could not. An edit costs time in the size of the faces that it touches.
///
/// A face never changes. An edit removes it and adds its successors under new indices, so whatever is known of a face
/// holds for as long as it is there, and the faces from an earlier `past_faces()` on are just those that are new.
///
///     ShellMesh mesh(faces);
///     for (const EdgeIndex edge : mesh.open_edges()) ...
///     mesh.move({{corner, its_twin}});
class ShellMesh {
 public:
  ShellMesh() = default;
  explicit ShellMesh(Faces faces);

  [[nodiscard]] const Face& operator[](FaceIndex face) const { return slots_[face].face; }
  [[nodiscard]] bool has(FaceIndex face) const { return slots_[face].is_there; }
  [[nodiscard]] FaceIndex past_faces() const { return slots_.past(); }
  [[nodiscard]] size_t size() const { return size_; }

  /// In the order in which they came.
  [[nodiscard]] FaceList faces() const;
  [[nodiscard]] Faces copies(std::span<const FaceIndex> chosen) const;
  [[nodiscard]] Faces copies() const { return copies(faces()); }

  /// Of unit length, or zero.
  [[nodiscard]] const Vec3& normal(FaceIndex face) const { return slots_[face].normal; }
  [[nodiscard]] double area(FaceIndex face) const { return slots_[face].area; }
  [[nodiscard]] double area(std::span<const FaceIndex> chosen) const;
  [[nodiscard]] const Box& box(FaceIndex face) const { return slots_[face].box; }
  [[nodiscard]] BoxTree tree_of(std::span<const FaceIndex> chosen, double margin) const;

  [[nodiscard]] const MeshEdge& operator[](EdgeIndex edge) const { return edges_[edge]; }
  [[nodiscard]] Range<EdgeIndex> edges() const { return edges_.indices(); }
  [[nodiscard]] std::vector<EdgeIndex> open_edges() const;

  /// Ring by ring, without those of no length.
  [[nodiscard]] std::span<const EdgeIndex> edges_of(FaceIndex face) const {
    return {slots_[face].edges.data(), slots_[face].edges.size()};
  }

  /// Some of them may have no face any more.
  [[nodiscard]] std::span<const EdgeIndex> edges_at(const Point& vertex) const;
  [[nodiscard]] FaceList faces_at(const Point& vertex) const;
  [[nodiscard]] FaceList faces_moved_by(const Moves& targets) const;

  /// None unless it has a face.
  [[nodiscard]] EdgeIndex edge_between(const Point& one, const Point& other) const;

  /// The points that faces have, in the order in which they came.
  [[nodiscard]] Ring vertices() const;

  /// How many points it has ever had.
  [[nodiscard]] size_t vertex_count() const { return vertices_.size(); }

  [[nodiscard]] bool has_open_edge() const { return open_ > 0; }
  [[nodiscard]] bool has_non_manifold_edge() const { return non_manifold_ > 0; }

  /// Whether two faces, and no more, run the same way along some edge.
  [[nodiscard]] bool has_misoriented_edge() const { return misoriented_ > 0; }

  /// The sets of faces that hang together by edges, in the order of their first faces.
  [[nodiscard]] std::vector<FaceList> components() const { return joined_by(no_index); }

  /// The same by those edges alone that just two faces have.
  [[nodiscard]] std::vector<FaceList> patches() const { return joined_by(2); }

  /// The same for any order of the same faces.
  [[nodiscard]] size_t fingerprint() const { return fingerprint_; }

  FaceIndex add(Face face);

  /// What is known of the face itself can still be asked.
  void remove(FaceIndex face);

  /// There may be no pieces.
  void replace(FaceIndex face, Faces pieces);

  /// Moves vertices, in every ring. Where an edge shrinks to nothing, one of its corners goes, and with them a ring
  /// that has under three left.
  void move(const Moves& targets);

  /// Gives each of these edges further corners, in every ring that has it. They may come in any order.
  void split_edges(std::map<EdgeIndex, Ring> corners);

  /// What a face would be after that. Requires each edge's corners from its lesser point on.
  [[nodiscard]] Face with_corners(FaceIndex face, const std::map<EdgeIndex, Ring>& corners) const;

 private:
  struct MeshFace {
    Face face;
    boost::container::small_vector<EdgeIndex, 6> edges;
    Vec3 normal;
    double area;
    Box box;
    size_t hash;
    bool is_there;
  };
  struct MeshVertex {
    Point point;
    boost::container::small_vector<EdgeIndex, 6> edges;
  };

  [[nodiscard]] VertexIndex find_vertex(const Point& point) const;
  VertexIndex vertex_for(const Point& point);
  void index_vertices(size_t most);
  [[nodiscard]] EdgeIndex find_edge(VertexIndex one, VertexIndex other) const;
  EdgeIndex edge_for(VertexIndex one, VertexIndex other);
  void count(const MeshEdge& edge, int sign);
  [[nodiscard]] std::vector<FaceList> joined_by(size_t most_uses) const;

  List<FaceIndex, MeshFace> slots_;
  List<EdgeIndex, MeshEdge> edges_;
  List<VertexIndex, MeshVertex> vertices_;
  IndexTable<VertexIndex> vertex_table_{0};
  size_t size_ = 0;
  size_t fingerprint_ = 0;
  int64_t open_ = 0;
  int64_t non_manifold_ = 0;
  int64_t misoriented_ = 0;
};

/// The vertices that snapping with this tolerance would take for another, and that one.
Moves merges_within(const ShellMesh& mesh, Decimal tolerance);

/// Some faces by the set that each is in, in the order of their first faces. Requires whole sets, in ascending order.
std::vector<FaceList> groups_of(const FaceList& faces, DisjointSets<FaceIndex>& sets);

/// The vertices that have just two edges, which go straight on within `straightness`, and that none of their faces
/// needs.
PointSet needless_corners(const ShellMesh& mesh, double straightness,
                          const std::function<bool(const Point&, FaceIndex)>& is_needed);

}  // namespace v3d::repair
