#include "repair/seams.h"

namespace v3d::repair {
namespace {

/// Gives each edge the vertices that lie beside it, and not beside its ends.
bool split(Draft& draft, const Seams& seams, double reach, const auto& belongs_on) {
  std::map<Segment, Ring> corners;
  History after = draft;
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
      after.drift[vertex] = std::max(after.drift_at(vertex), gap + std::max(draft.drift_at(from), draft.drift_at(to)));
      after.notes.push_back({Step::split_edge, draft.faces[seam.face].origin, to_vec(vertex), gap});
    }
    if (const auto found = corners.find(seam.ends); found != corners.end())
      std::ranges::sort(found->second, {}, position);
  }
  static_cast<History&>(draft) = std::move(after);
  insert_corners(draft.faces, corners);
  return !corners.empty();
}

}  // namespace

bool split_at_hairlines(Draft& draft, const Case& at) {
  return split(draft, Seams::open(draft), std::min(at.workshop.hair, at.workshop.tolerance),
               [](const Point& /*vertex*/, const Seams::Seam& /*seam*/) { return true; });
}

bool split_at_cracks(Draft& draft, const Case& at) {
  const Seams seams = Seams::open(draft);
  return split(draft, seams, at.tactics.crack, [&](const Point& vertex, const Seams::Seam& seam) {
    return seams.runs_beside(vertex, seam, at.tactics.crack);
  });
}

bool split_at_crumbs(Draft& draft, const Case& at) {
  return at.tactics.crumb > 0 && at.errors[0].code == Code::shell_self_intersection &&
         split(draft, Seams::colliding(draft, at.errors), at.tactics.crumb,
               [](const Point& /*vertex*/, const Seams::Seam& /*seam*/) { return true; });
}

}  // namespace v3d::repair
