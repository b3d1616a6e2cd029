#include "repair/given_faces.h"

namespace v3d::repair {

GivenFaces::GivenFaces(const PreparedFeature& feature, const Lattice& lattice, const Settings& settings)
    : faces_(feature.given().polygons.size()) {
  const Feature& given = feature.given();
  for (const PointIndex point : given.corners) points_.try_emplace(lattice.refined(given.points[point]), point);
  const auto add = [&](const PreparedShell& shell, PolygonIndex polygon) {
    faces_[polygon] = {.origin = polygon};
    for (const RingIndex index : given.polygons[polygon].rings) {
      Ring& ring = faces_[polygon].rings.emplace_back();
      ring.reserve(given.rings[index].count);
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
  for (const Face& face : faces_) areas_.push_back(area(face));
}

std::vector<Solid> GivenFaces::bodies_of(const Primitive& primitive) const {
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

}  // namespace v3d::repair
