#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// The direction in which the edges at a vertex lead, taken together.
Vec3 pull_on(const ShellMesh& mesh, const Point& vertex) {
  Vec3 sum{};
  for (const EdgeIndex edge : mesh.edges_at(vertex)) {
    if (!mesh[edge].uses.empty()) sum = sum + direction(to_vec(mesh[edge].end_opposite(vertex) - vertex));
  }
  return sum;
}

}  // namespace

// A union leaves a tip or a ridge that only touches another face as it is, since there is nothing to cut off.
bool part_contacts(WorkingShell& shell, const StepInput& at) {
  const RepairContext& context = at.context;
  const ShellMesh& mesh = shell.mesh;
  Moves targets;
  const auto draw_back = [&](FaceIndex touching, FaceIndex touched) {
    for_each_corner(mesh[touching], [&](const Point& tip) {
      if (targets.contains(tip) || distance(to_vec(tip), mesh[touched]) > context.coincidence_tol ||
          std::ranges::count(mesh.faces_at(tip), touched) > 0)
        return;
      const double side = dot(pull_on(mesh, tip), mesh.normal(touched));
      if (std::abs(side) < 0.01) return;
      const Point target =
          context.lattice.nearest(to_vec(tip) + mesh.normal(touched) * std::copysign(at.parting_gap(), side));
      targets.emplace(tip, target);
      shell.record(Step::part_edge, tip, distance(tip, target));
    });
  };
  for (const Fault& fault : at.faults) {
    if (fault.code != Code::shell_self_intersection || !fault.other) continue;
    context.checks.deadline.check();
    draw_back(fault.face, fault.other);
    draw_back(fault.other, fault.face);
  }
  shell.mesh.move(targets);
  return !targets.empty();
}

}  // namespace v3d::repair
