#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// The direction in which the edges at a vertex lead, taken together.
Vec3 pull_on(const Faces& faces, const Point& vertex) {
  Vec3 sum{};
  for (const Face& face : faces) {
    for_each_edge(face, [&](const Point& from, const Point& to) {
      if (from == vertex) sum = sum + direction(to_vec(to - from));
    });
  }
  return sum;
}

bool has_corner(const Face& face, const Point& vertex) {
  return std::ranges::any_of(face.rings, [&](const Ring& ring) { return std::ranges::count(ring, vertex) > 0; });
}

}  // namespace

// A union leaves a tip or a ridge that only touches another face as it is, since there is nothing to cut off.
bool part_contacts(WorkingShell& working, const StepInput& at) {
  const RepairContext& context = at.context;
  std::map<Point, Point> targets;
  const auto draw_back = [&](const Face& touching, const Face& touched) {
    const Vec3 normal = direction(area_vector(touched));
    for_each_edge(touching, [&](const Point& tip, const Point& /*next*/) {
      if (targets.contains(tip) || has_corner(touched, tip) || distance(to_vec(tip), touched) > context.coincidence_tol)
        return;
      const double side = dot(pull_on(working.faces, tip), normal);
      if (std::abs(side) < 0.01) return;
      const Point target = context.lattice.nearest(to_vec(tip) + normal * std::copysign(at.gap(), side));
      targets.emplace(tip, target);
      working.steps.push_back({Step::part_edge, touching.origin, to_vec(tip), distance(tip, target)});
    });
  };
  for (const Error& error : at.errors) {
    if (error.code != Code::shell_self_intersection || !error.other) continue;
    context.checks.deadline.check();
    const Face& one = working.faces[error.place.face.index];
    const Face& other = working.faces[error.other->face.index];
    draw_back(one, other);
    draw_back(other, one);
  }
  working.move(targets);
  return !targets.empty();
}

}  // namespace v3d::repair
