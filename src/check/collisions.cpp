#include "check/collisions.h"

#include "geometry/shell/faces_apart.h"
#include "geometry/shell/sheet.h"

namespace v3d {

TrianglePairs collisions(const Context& context, const Mesh& mesh, bool is_closed_manifold, size_t most) {
  if (mesh.triangles.empty()) return {};
  if (context.settings.uses_shortcuts())
    return is_closed_manifold && is_star_shaped(mesh) ? TrianglePairs()
                                                      : colliding_triangles(mesh, context.deadline, most);
  FirstPairs first(mesh, most);
  size_t steps = 0;
  for (const auto& [a, b] : cgal_colliding_triangles(mesh, context.deadline)) {
    context.deadline.check(++steps);
    first.add(a, b);
  }
  return std::move(first).take();
}

bool is_sure_not_to_collide(const Context& context, const PreparedShell& shell, bool is_oriented_manifold) {
  if (!context.settings.uses_shortcuts()) return false;
  const Topology& topology = shell.topology();
  if (is_oriented_manifold && topology.has_boundary() && is_single_layer(shell.mesh(), topology, context.deadline))
    return true;
  if (topology.edges().size() > small_shell_size) return false;
  PreparedPolygon workspace = shell.workspace();
  return faces_stay_apart({shell.vertices(), topology.edges(),
                           [&](FaceIndex face) { return shell.status(face).is_flat(); },
                           [&](FaceIndex face) { return shell.triangles(face, workspace); }});
}

}  // namespace v3d
