#include "repair/steps/bodies.h"

namespace v3d::repair {
namespace {

/// Whether a face at the vertex turns its back on `normal`, so that the material there is in front of that plane.
bool backs_on(const ShellMesh& mesh, const Point& vertex, const Vec3& normal) {
  return std::ranges::any_of(mesh.faces_at(vertex),
                             [&](FaceIndex face) { return dot(mesh.normal(face), normal) < -0.3; });
}

/// Moves the vertices of one body that are a little behind a face of the other to just before it. At a wall, those
/// above and below go along, so that their own walls stay upright.
bool push_out(const RepairContext& context, WorkingShell& moving, const Faces& obstacle, double reach) {
  const Ring vertices = moving.mesh.vertices();
  const double margin = context.lattice.roughness() / 2 + 1;
  std::map<Point, Vec3> shifts;
  for (const Face& face : obstacle) {
    context.checks.deadline.check();
    const Box box = box_of(face).grown(reach);
    const Vec3 normal = unit_normal(face);
    const bool is_wall = std::abs(dot(normal, context.up)) < 0.02;
    for (const Point& vertex : vertices) {
      if (!box.meets({to_vec(vertex), to_vec(vertex)})) continue;
      const double depth = heights_of(face.rings[0], to_vec(vertex), normal).second;
      if (depth <= 0.01 || depth > reach || distance(to_vec(vertex), face) > reach ||
          !backs_on(moving.mesh, vertex, normal))
        continue;
      for (const Point& other : vertices) {
        if (other != vertex &&
            !(is_wall && length(cross(to_vec(other - vertex), context.up)) <= context.coincidence_tol))
          continue;
        Vec3& shift = shifts[other];
        shift = shift + normal * std::max(0.0, depth + margin - dot(shift, normal));
      }
    }
  }
  Moves targets;
  for (const auto& [vertex, shift] : shifts) {
    const Point target = context.lattice.nearest(to_vec(vertex) + shift);
    if (target == vertex) continue;
    targets.emplace(vertex, target);
    moving.record(Step::move_clear, vertex, distance(vertex, target));
  }
  moving.mesh.move(targets);
  return !targets.empty();
}

}  // namespace

bool move_clear(const RepairContext& context, WorkingShell& one, WorkingShell& other, const Nearness& nearness) {
  const bool has_moved = push_out(context, one, other.mesh.copies(), nearness.reach);
  return push_out(context, other, one.mesh.copies(), nearness.reach) || has_moved;
}

}  // namespace v3d::repair
