#include "repair/steps/shrink.h"

namespace v3d::repair {

void shrink(const RepairContext& context, WorkingShell& working, double depth, Step step) {
  working.snap(context);
  std::map<Point, std::vector<Vec3>> normals;
  for (const Face& face : working.faces) {
    const Vec3 normal = direction(area_vector(face));
    for_each_edge(face, [&](const Point& corner, const Point& /*next*/) { normals[corner].push_back(normal); });
  }
  std::map<Point, Point> targets;
  for (const auto& [vertex, around] : normals) {
    // Toward the planes' common point, by projecting on each in turn. Few turns keep a sharp tip from moving far.
    Vec3 shift{};
    for (int turn = 0; turn < 4; ++turn) {
      for (const Vec3& normal : around) shift = shift + normal * (1 - dot(shift, normal));
    }
    const Point target = context.lattice.nearest(to_vec(vertex) - shift * depth);
    targets.emplace(vertex, target);
    working.steps.push_back({step, working.origin_at(vertex), to_vec(vertex), distance(vertex, target)});
  }
  working.move(targets);
}

}  // namespace v3d::repair
