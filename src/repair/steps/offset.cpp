#include "repair/steps/bodies.h"

namespace v3d::repair {

// Toward the planes' common point, by projecting on each in turn. Few turns keep a sharp tip from moving far.
void offset_faces(const RepairContext& context, WorkingShell& shell, const std::function<double(FaceIndex)>& offset_of,
                  Step step) {
  const ShellMesh& mesh = shell.mesh;
  Moves targets;
  for (const Point& vertex : mesh.vertices()) {
    const FaceList around = mesh.faces_at(vertex);
    Vec3 shift{};
    for (int turn = 0; turn < 4; ++turn) {
      for (const FaceIndex face : around)
        shift = shift + mesh.normal(face) * (offset_of(face) - dot(shift, mesh.normal(face)));
    }
    if (shift == Vec3{}) continue;
    const Point target = context.lattice.nearest(to_vec(vertex) + shift);
    targets.emplace(vertex, target);
    shell.record(step, vertex, distance(vertex, target));
  }
  shell.mesh.move(targets);
}

}  // namespace v3d::repair
