#include "repair/steps/seams.h"

namespace v3d::repair {
namespace {

/// Gives each edge the vertices that lie beside it, and not beside its ends.
bool split(WorkingShell& working, const Seams& seams, double reach, const auto& belongs_on) {
  std::map<Segment, Ring> corners;
  History after = working;
  for (const Seams::Seam& seam : seams.edges()) {
    const auto& [from, to] = seam.ends;
    const Vec3 along = to_vec(to - from);
    Box box;
    box.add(from);
    box.add(to);
    const auto position = [&, start = from](const Point& p) { return dot(to_vec(p - start), along); };
    for (const Point& vertex : seams.vertices_in(box.grown(reach + 1))) {
      const double gap = is_zero(normal_of(from, to, vertex)) ? 0 : distance(to_vec(vertex), from, to);
      if (vertex == from || vertex == to || position(vertex) <= 0 || position(vertex) >= dot(along, along) ||
          gap > reach || gap > 0.75 * std::min(distance(vertex, from), distance(vertex, to)) ||
          !belongs_on(vertex, seam))
        continue;
      corners[seam.ends].push_back(vertex);
      after.drift[vertex] =
          std::max(after.drift_at(vertex), gap + std::max(working.drift_at(from), working.drift_at(to)));
      after.steps.push_back({Step::split_edge, working.faces[seam.face].origin, to_vec(vertex), gap});
    }
    if (const auto found = corners.find(seam.ends); found != corners.end())
      std::ranges::sort(found->second, {}, position);
  }
  static_cast<History&>(working) = std::move(after);
  insert_corners(working.faces, corners);
  return !corners.empty();
}

}  // namespace

bool split_at_hairlines(WorkingShell& working, const StepInput& at) {
  return split(working, Seams::open(working), std::min(at.context.coincidence_tol, at.context.tolerance),
               [](const Point& /*vertex*/, const Seams::Seam& /*seam*/) { return true; });
}

bool split_at_cracks(WorkingShell& working, const StepInput& at) {
  const Seams seams = Seams::open(working);
  return split(working, seams, at.strategy.max_gap, [&](const Point& vertex, const Seams::Seam& seam) {
    return seams.runs_beside(vertex, seam, at.strategy.max_gap);
  });
}

bool split_at_crumbs(WorkingShell& working, const StepInput& at) {
  return at.strategy.min_feature_size > 0 && at.errors[0].code == Code::shell_self_intersection &&
         split(working, Seams::colliding(working, at.errors), at.strategy.min_feature_size,
               [](const Point& /*vertex*/, const Seams::Seam& /*seam*/) { return true; });
}

}  // namespace v3d::repair
