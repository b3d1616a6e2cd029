#include "repair/backing.h"

namespace v3d::repair {

void add_backing(const Workshop& workshop, Draft& draft, const Face& face) {
  // One step for all corners, so that the back is as flat as the front.
  const Point& first = face.rings[0][0];
  const Vec3 offset =
      to_vec(workshop.lattice.nearest(to_vec(first) - direction(area_vector(face)) * (3 * workshop.hair)) - first);
  const auto behind = [&](const Point& corner) { return workshop.lattice.nearest(to_vec(corner) + offset); };
  Faces slab{{face.rings}};
  for_each_corner(slab, [&](Point& corner) {
    draft.displace({corner}, behind(corner), length(offset));
    corner = behind(corner);
  });
  reverse(slab[0]);
  for_each_edge(face, [&](const Point& from, const Point& to) {
    slab.push_back({{{to, from, behind(from), behind(to)}}});
  });
  draft.notes.push_back({.step = Step::fill,
                         .polygon = face.origin,
                         .location = middle(face),
                         .added = area(slab),
                         .code = Code::shell_not_closed});
  draft.faces.push_back(face);
  std::ranges::move(slab, std::back_inserter(draft.faces));
}

}  // namespace v3d::repair
