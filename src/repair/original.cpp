#include "repair/original.h"

namespace v3d::repair {

Original::Original(const PreparedFeature& feature, const Lattice& lattice, const Settings& settings)
    : faces_(feature.given().polygons.size()) {
  const Feature& given = feature.given();
  const auto add = [&](const PreparedShell& shell, PolygonIndex polygon) {
    faces_[polygon] = {.origin = polygon};
    for (const RingIndex index : given.polygons[polygon].rings) {
      Ring& ring = faces_[polygon].rings.emplace_back();
      for (const PointIndex point : given.ring(index)) ring.push_back(lattice.refined(given.points[point]));
      if (!given.rings_repeat_first || ring.size() < 2) continue;
      if (ring.front() == ring.back() || shell.ring(index).front() == shell.ring(index).back()) {
        ring.pop_back();
      } else if (!settings.ignores(Code::ring_not_closed)) {
        open_.insert(polygon);
      }
    }
  };
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    if (primitive.given().instance) continue;
    for (const PreparedShell& shell : primitive.shells()) {
      for (const FaceIndex face : shell.faces()) add(shell, shell.polygon_of(face));
    }
  }
}

std::vector<Solid> Original::bodies_of(const Primitive& primitive) const {
  std::vector<Solid> bodies;
  for (const v3d::Solid& solid : primitive.solids) {
    Solid body{.origin = static_cast<Index>(bodies.size())};
    for (const v3d::Shell& shell : solid.shells) {
      const std::span<const Face> faces = faces_[shell.polygons];
      body.shells.push_back({{faces.begin(), faces.end()}, static_cast<Index>(body.shells.size())});
    }
    bodies.push_back(std::move(body));
  }
  return bodies;
}

bool Original::is_near(const Point& place, double reach) const {
  if (!tree_) {
    std::vector<Box> boxes;
    for (const Face& face : faces_) {
      if (box_of(face).empty()) continue;
      boxes.push_back(box_of(face));
      in_tree_.push_back(face.origin);
    }
    tree_ = boxes.empty() ? BoxTree() : BoxTree(boxes);
  }
  const Vec3 at = to_vec(place);
  bool found = false;
  tree_->search(Box{at, at}.grown(reach),
                [&](Index i) { found = found || distance(at, faces_[in_tree_[i]]) <= reach; });
  return found;
}

}  // namespace v3d::repair
