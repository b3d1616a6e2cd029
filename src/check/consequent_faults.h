#pragma once

#include <map>
#include <vector>

#include "check/loose_edges.h"
#include "prepare/shell.h"

namespace v3d {

/// The faces with a ring that is not closed, and that ends in a vertex which nothing else has. That point may be a
/// corner, or the closing point gone wrong. In ascending order.
std::vector<FaceIndex> faces_ending_astray(const PreparedShell& shell);

/// For --all_faults: which of a shell's faults may be mere consequences of others.
///
/// The plain mending drops a face that repeats another, and a stray: fewer than four faces that are loose, or that hang
/// on the rest as a fin or an inner wall does. A face is in doubt if there is no one plain way to mend it: its rings
/// cross, or one ends astray.
class ConsequentFaults {
 public:
  /// `warped` has the faces with a 203 or 204, in ascending order. The arguments must outlive it.
  ConsequentFaults(const PreparedShell& shell, const std::vector<FaceIndex>& warped);

  /// Without the faces that repeat another.
  [[nodiscard]] const Topology& topology() const { return topology_; }
  [[nodiscard]] bool is_copy(FaceIndex face) const { return faces_[face].is_copy; }
  [[nodiscard]] bool is_stray(FaceIndex face) const;
  [[nodiscard]] bool has_face_in_doubt() const { return has_face_in_doubt_; }

  /// Whether the way that it faces means anything.
  [[nodiscard]] bool has_direction(FaceIndex face) const {
    return !faces_[face].is_in_doubt && !faces_[face].is_two_sided;
  }

  /// Each says whether such a fault may be gone after the mending. The edge is one of `given`, and the rest are of
  /// topology().
  [[nodiscard]] bool cover_edge(const Topology& given, EdgeIndex non_manifold) const;
  [[nodiscard]] bool cover_vertex(VertexIndex non_manifold) const { return vertex_in_doubt_[non_manifold]; }
  [[nodiscard]] bool cover_piece(FaceIndex first) const { return !faces_[first].names_a_sure_piece; }
  [[nodiscard]] bool cover_hole(const Topology::Hole& hole) const;
  [[nodiscard]] bool cover_collision(FaceIndex a, FaceIndex b, const Vec3& where) const;

 private:
  struct OfFace {
    bool is_in_doubt = false;
    bool is_copy = false;
    bool is_two_sided = false;        ///< a copy of it faces the other way
    bool names_a_sure_piece = false;  ///< it is the first of a piece with a face that is not in doubt
  };
  /// Both in ascending order.
  struct Contacts {
    std::vector<VertexIndex> vertices;
    std::vector<FaceIndex> neighbours_in_doubt;
  };

  void mark_faces_in_doubt();
  Topology without_copies();
  void list_contacts();
  [[nodiscard]] LooseEdges loose_edges() const;
  [[nodiscard]] bool lies_on_main_sheet(FaceIndex face) const;
  [[nodiscard]] bool is_made_by_one_face(const Topology::Hole& hole) const;
  [[nodiscard]] bool has_lost_face(const Topology::Hole& hole) const;
  [[nodiscard]] bool has_lid(const Topology::Hole& hole) const;
  [[nodiscard]] std::pair<Vec3, Vec3> ends_of(EdgeIndex edge) const;

  const PreparedShell& shell_;
  const std::vector<FaceIndex>& warped_;
  List<FaceIndex, OfFace> faces_;
  List<VertexIndex, bool> vertex_in_doubt_;
  bool has_face_in_doubt_ = false;
  std::multimap<VertexIndex, VertexIndex> short_rings_;  ///< the lower and the higher of their one or two points
  Topology topology_;
  Topology::Components sheets_;            ///< held together by manifold edges
  Topology::Components pieces_;            ///< by any edges
  List<FaceIndex, FaceIndex> main_sheet_;  ///< the largest of each piece
  List<FaceIndex, Contacts> contacts_;     ///< empty unless a face is warped or in doubt
  LooseEdges loose_edges_;                 ///< on a boundary, or of a face in doubt
};

}  // namespace v3d
