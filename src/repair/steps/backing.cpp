#include "repair/steps/backing.h"

namespace v3d::repair {

void add_backing(const RepairContext& context, WorkingShell& working, const Face& face) {
  // One step for all corners, so that the back is as flat as the front.
  const Point& first = face.rings[0][0];
  const Vec3 offset = to_vec(
      context.lattice.nearest(to_vec(first) - direction(area_vector(face)) * (3 * context.coincidence_tol)) - first);
  const auto behind = [&](const Point& corner) { return context.lattice.nearest(to_vec(corner) + offset); };
  Faces slab{{face.rings}};
  for_each_corner(slab, [&](Point& corner) {
    working.displace({corner}, behind(corner), length(offset));
    corner = behind(corner);
  });
  reverse(slab[0]);
  for_each_edge(face, [&](const Point& from, const Point& to) {
    slab.push_back({{{to, from, behind(from), behind(to)}}});
  });
  working.steps.push_back({.step = Step::fill,
                           .polygon = face.origin,
                           .location = middle(face),
                           .added = area(slab),
                           .code = Code::shell_not_closed});
  working.faces.push_back(face);
  std::ranges::move(slab, std::back_inserter(working.faces));
}

}  // namespace v3d::repair
