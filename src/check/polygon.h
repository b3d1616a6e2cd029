#pragma once

#include <optional>
#include <vector>

#include "check/context.h"
#include "geometry/shell/mesh.h"
#include "geometry/shell/topology.h"

namespace v3d {

/// Checks polygons one after another, reusing its buffers.
class PolygonChecker {
 public:
  /// `vertices` are a shell's points after snapping.
  PolygonChecker(const Context& context, const Vertices& vertices, bool rings_repeat_first);

  /// Starts a polygon. Each ring then added is a list of vertices; the first is the outer one.
  void start();
  void add_ring(std::span<const VertexIndex> ring) { given_.push_back(ring); }

  /// The polygon's first fault in the order 101, 103, 102, 203, 104, 202, 208, 201, 205, 206, 207, 204. Where the
  /// user ignores one of 103, 102, 203, 208 and 204, it is mended or passed over.
  std::optional<Error> first_fault();

  /// Appends the polygon, which has no fault, to a mesh.
  void append_to(Mesh& mesh, Edges& edges, FaceIndex face);

 private:
  [[nodiscard]] Error fault(Code code, size_t ring, VertexIndex vertex) const;
  [[nodiscard]] bool is_small_ring(size_t ring) const;
  [[nodiscard]] Vec3 in_space(const std::array<double, 2>& flat) const;

  std::optional<Error> gather_rings();
  std::optional<Error> crossing_ring();
  std::optional<Error> duplicated_ring() const;
  std::optional<Error> ring_running_with_outer();
  std::optional<Error> fold();
  void triangulate();

  const Context& context_;
  const Vertices& vertices_;
  bool rings_repeat_first_;
  double distance_tolerance_;
  double angle_tolerance_;

  std::vector<std::span<const VertexIndex>> given_;
  List<CornerIndex, VertexIndex> corners_;
  List<CornerIndex, Point> points_;
  std::vector<Point2> images_;
  std::vector<Range<CornerIndex>> rings_;
  FlatPolygon flat_;
  std::vector<FlatTriangle> triangles_;
  bool triangulated_ = false;
  std::vector<Vec3> normals_;
};

}  // namespace v3d
