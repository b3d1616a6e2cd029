#include "check/collisions.h"

namespace v3d {

TrianglePairs collisions(const Context& context, const Mesh& mesh, bool is_closed_manifold) {
  if (mesh.triangles.empty()) return {};
  if (!context.settings.uses_shortcuts()) return cgal_colliding_triangles(mesh, context.deadline);
  if (is_closed_manifold && is_star_shaped(mesh)) return {};
  return mesh.triangles.size() <= small_mesh_size ? colliding_triangles_of_small_mesh(mesh)
                                                  : colliding_triangles(mesh, context.deadline);
}

}  // namespace v3d
