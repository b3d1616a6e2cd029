#include <fmt/format.h>

#include <map>

#include "model/decimal.h"
#include "write/writers.h"

namespace v3d {
namespace {

using FaceCorners = std::vector<CornerIndex>;

/// One ring that runs out to each hole and back. That is no valid face either, and loses no corner.
FaceCorners with_cuts_to_holes(const Feature& feature, const Polygon& polygon) {
  FaceCorners face;
  for (const RingIndex ring : polygon.rings) {
    const Range<CornerIndex> corners = feature.rings[ring];
    if (corners.count == 0) continue;
    const bool is_hole = !face.empty();
    if (is_hole) face.push_back(face[0]);
    for (const CornerIndex corner : corners) face.push_back(corner);
    if (is_hole) face.push_back(corners.first);
  }
  return face;
}

std::vector<FaceCorners> faces_for(const PreparedShell& shell, FaceIndex face) {
  const Feature& feature = shell.owner();
  const Polygon& polygon = shell.given(face);
  if (polygon.rings.count < 2) return {with_cuts_to_holes(feature, polygon)};
  const PolygonStatus& status = shell.status(face);
  if (!status.is_sound() || status.was_mended || status.has_turned_hole) return {with_cuts_to_holes(feature, polygon)};
  std::map<VertexIndex, CornerIndex> corner_at;
  for (const RingIndex ring : polygon.rings) {
    for (Index i = 0; i < feature.rings[ring].count; ++i)
      corner_at.emplace(shell.ring(ring)[i], feature.rings[ring][i]);
  }
  std::vector<FaceCorners> faces;
  PreparedPolygon workspace = shell.workspace();
  for (const Triangle& triangle : shell.triangles(face, workspace)) {
    FaceCorners& corners = faces.emplace_back();
    for (const VertexIndex vertex : triangle.corners) corners.push_back(corner_at.at(vertex));
  }
  return faces;
}

}  // namespace

std::vector<OutputMesh::IndexedFace> faces_as_given(const PreparedShell& shell) {
  std::vector<OutputMesh::IndexedFace> faces;
  for (const FaceIndex face : shell.faces()) {
    for (FaceCorners& corners : faces_for(shell, face)) faces.push_back({shell.polygon_of(face), std::move(corners)});
  }
  return faces;
}

OutputMesh triangle_mesh_of(const PreparedPrimitive& primitive, const PreparedShell& shell, const Frame& frame) {
  const Feature& owner = shell.owner();
  Vertices vertices = shell.vertices();
  OutputMesh mesh;
  const auto add_corner = [&](VertexIndex vertex) {
    mesh.faces.back().corners.push_back(mesh.corners.add({vertex.number()}));
  };
  for (const Triangle& triangle : shell.mesh().triangles) {
    mesh.faces.push_back({shell.polygon_of(triangle.face), {}});
    std::ranges::for_each(triangle.corners, add_corner);
  }
  for (const FaceIndex face : shell.faces()) {
    const Range<RingIndex> rings = shell.given(face).rings;
    if (shell.status(face).is_sound() || rings.count == 0) continue;
    auto ring = owner.ring(rings.first);
    if (owner.rings_repeat_first && ring.size() > 1 && owner.points[ring.front()] == owner.points[ring.back()])
      ring = ring.first(ring.size() - 1);
    mesh.faces.push_back({shell.polygon_of(face), {}});
    for (const PointIndex point : ring) add_corner(vertices.add(owner.points[point]));
  }
  for (const Point& vertex : vertices) {
    const Vec3 p = frame.to_file(primitive.placed(vertex));
    mesh.vertices.add(fmt::format("{} {} {}", exact_text(p[0]), exact_text(p[1]), exact_text(p[2])));
  }
  return mesh;
}

}  // namespace v3d
