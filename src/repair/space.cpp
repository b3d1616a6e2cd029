#include "repair/space.h"

namespace v3d::repair {

Space::Space(const RepairContext& context, const Faces& faces) : faces_(faces) {
  std::vector<Box> boxes;
  for (Index face = 0; face < faces.size(); ++face) {
    for (const auto& [a, b, c] : context.triangles(faces[face])) {
      boxes.push_back(facets_.emplace_back(a, b, c).box());
      face_of_.push_back(face);
    }
  }
  if (!boxes.empty()) tree_ = BoxTree(boxes);
}

bool Space::holds(const Vec3& place, double reach) const {
  // A ray along the third axis. Where it meets an edge, it counts as passing just beside it, the same side for all.
  const Point from = nearest_point(place);
  const auto side_of = [&](const Point& a, const Point& b) {
    const int side = sign(normal_of(from, a, b)[2]);
    return side != 0 ? side : a[1] != b[1] ? sign(a[1] - b[1]) : sign(b[0] - a[0]);
  };
  Box ray{to_vec(from), to_vec(from)};
  ray.high[2] = Box::far;
  int winding = 0;
  tree_.search(ray, [&](Index i) {
    const auto& [a, b, c] = facets_[i].corners;
    const int facing = sign(normal_of(a, b, c)[2]);
    const bool is_above = dot(facets_[i].normal, to_vec(a - from)) * facing > 0;
    if (is_above && side_of(a, b) == facing && side_of(b, c) == facing && side_of(c, a) == facing) winding += facing;
  });
  bool is_held = winding != 0;
  tree_.search(Box{place, place}.grown(reach),
               [&](Index i) { is_held = is_held || distance(place, faces_[face_of_[i]]) <= reach; });
  return is_held;
}

}  // namespace v3d::repair
