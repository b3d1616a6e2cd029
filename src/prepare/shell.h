#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "model/deadline.h"
#include "model/settings.h"
#include "prepare/polygon.h"

namespace v3d {

/// What preparing needs beside the geometry.
struct Preparation {
  const Settings& settings;
  const Deadline& deadline;
};

/// A shell of a solid, or a surface, as all who work with geometry see it: snapped, with each polygon's status, the
/// topology of its rings and its triangles. Each is made when it is first asked for, which may throw a Failure at the
/// deadline. So one thread uses it at a time, but within in_tasks().
class PreparedShell {
 public:
  /// Shell `number` of solid `solid` of a primitive of `owner`. The arguments must outlive it.
  PreparedShell(const Feature& owner, const Primitive& primitive, int solid, int number, const Preparation& preparation)
      : owner_(owner), primitive_(primitive), solid_(solid), number_(number), preparation_(preparation) {}

  /// The feature or template on whose grid it lies.
  [[nodiscard]] const Feature& owner() const { return owner_; }
  [[nodiscard]] int solid() const { return solid_; }
  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] const Shell& given() const { return primitive_.solids[solid_].shells[number_]; }
  [[nodiscard]] Range<FaceIndex> faces() const { return {FaceIndex(0), given().polygons.count}; }
  [[nodiscard]] PolygonIndex polygon_of(FaceIndex face) const { return given().polygons[face.number()]; }
  [[nodiscard]] const Polygon& given(FaceIndex face) const { return owner_.polygons[polygon_of(face)]; }

  /// The steps from its primitive down to the shell, or to one of its faces.
  [[nodiscard]] Place place(FaceIndex face = {}) const;

  [[nodiscard]] const Vertices& vertices() const { return state().mesh.vertices; }

  /// One of its rings with each corner snapped, and nothing mended.
  [[nodiscard]] std::span<const VertexIndex> ring(RingIndex index) const;

  [[nodiscard]] const PolygonStatus& status(FaceIndex face) const { return state().statuses[face]; }

  /// A workspace for load() and triangles().
  [[nodiscard]] PreparedPolygon workspace() const {
    return {vertices(), preparation_.settings.uses_shortcuts(), preparation_.deadline};
  }
  const PreparedPolygon& load(FaceIndex face, PreparedPolygon& workspace) const;

  /// With the rings of faulty polygons too. It makes no triangle.
  [[nodiscard]] const Topology& topology() const;

  /// None unless the face is sound. They are valid until mesh() is first called.
  std::span<const Triangle> triangles(FaceIndex face, PreparedPolygon& workspace) const;

  /// The triangles of all its sound faces.
  [[nodiscard]] const Mesh& mesh() const;

  /// Whether it faces away from what it encloses. With shortcuts, this triangulates no flat face. Requires a shell that
  /// is closed, is consistently oriented and does not cross itself.
  [[nodiscard]] bool faces_outward() const;

  [[nodiscard]] Facet facet(const Triangle& triangle) const { return state().mesh.facet(triangle); }

  /// A point of a face: inside it if it is sound, else its first corner. Requires that it has edges.
  [[nodiscard]] Vec3 point_in(FaceIndex face) const;

  /// Calls `work` for runs of the faces, numbered from 0, on idle threads if there are several. Each call may use
  /// what is known of its own faces, and the triangles of those that are not exactly flat.
  using Work = std::function<void(size_t task, Range<FaceIndex> faces, PreparedPolygon& workspace)>;
  void in_tasks(const Work& work) const;
  [[nodiscard]] size_t task_count() const { return (faces().count + faces_per_task - 1) / faces_per_task; }

  /// Frees all that has been made. It is made again if it is asked for.
  void release() const { state_.reset(); }

 private:
  static constexpr Index faces_per_task = 4096;

  struct KnownSoFar {
    CornerIndex first_corner{0};
    List<CornerIndex, VertexIndex> vertex_of;  ///< counted from that
    List<FaceIndex, PolygonStatus> statuses;
    Mesh mesh;                            ///< with room for each face's triangles, until it is whole
    List<FaceIndex, Range<Index>> slots;  ///< in that room; empty until a face has its triangles
    bool mesh_is_whole = false;
    std::optional<Topology> topology;
  };

  KnownSoFar& state() const { return state_ ? *state_ : snap_and_classify(); }
  KnownSoFar& snap_and_classify() const;

  /// Without the point that closes it. Empty if the face has several rings, or one that is open.
  [[nodiscard]] std::span<const VertexIndex> only_ring(FaceIndex face) const;

  /// Returns whether a shortcut has given it its status.
  bool classify_flat_face(FaceIndex face) const;
  void add_rings(FaceIndex face, PreparedPolygon& workspace) const;
  void make_room_for_triangles() const;

  const Feature& owner_;
  const Primitive& primitive_;
  int solid_;
  int number_;
  const Preparation& preparation_;
  mutable std::unique_ptr<KnownSoFar> state_;
};

}  // namespace v3d
