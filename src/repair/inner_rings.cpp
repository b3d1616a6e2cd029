#include "repair/inner_rings.h"

#include "geometry/exact/box_tree.h"

namespace v3d::repair {
namespace {

bool is_inner_ring_of(const ShellMesh& mesh, FaceIndex ring, FaceIndex face, double tolerance) {
  const Vec3& normal = mesh.normal(face);
  if (mesh.area(ring) >= mesh.area(face) || dot(mesh.normal(ring), normal) > -0.99 || mesh[ring].rings.size() > 1 ||
      !lies_in_plane_of(mesh[ring].rings[0], mesh[face], tolerance))
    return false;
  const auto is_border = [&](EdgeIndex edge) { return mesh[edge].is_border(); };
  const auto is_within = [&](const Point& corner) {
    return surrounds(mesh[face], normal, to_vec(corner)) && distance_to_border(to_vec(corner), mesh[face]) > tolerance;
  };
  return std::ranges::none_of(mesh.edges_of(ring), is_border) && std::ranges::all_of(mesh[ring].rings[0], is_within);
}

}  // namespace

std::map<FaceIndex, FaceList> inner_rings_written_as_faces(const ShellMesh& mesh, double tolerance) {
  FaceList faces = mesh.faces();
  std::erase_if(faces, [&](FaceIndex face) { return mesh.area(face) == 0 || !mesh[face].origin; });
  std::map<FaceIndex, FaceList> found;
  const BoxTree tree = mesh.tree_of(faces, tolerance);
  for (const FaceIndex ring : faces) {
    FaceIndex around;
    tree.search(box_around(to_vec(mesh[ring].rings[0][0]), 0), [&](Index i) {
      if (is_inner_ring_of(mesh, ring, faces[i], tolerance)) around = std::min(around, faces[i]);
    });
    if (around) found[around].push_back(ring);
  }
  // An island in a hole is a face again.
  for (auto& entry : found) std::erase_if(entry.second, [&](FaceIndex ring) { return found.contains(ring); });
  std::erase_if(found, [](const auto& entry) { return entry.second.empty(); });
  return found;
}

}  // namespace v3d::repair
