#include "repair/needless_corners.h"

namespace v3d::repair {

PointSet needless_corners(const ShellMesh& mesh, double straightness,
                          const std::function<bool(const Point&, FaceIndex)>& is_needed) {
  // Each with its two neighbours, which change as the ones beside it go.
  std::map<Point, Ring> candidates;
  for (const Point& vertex : mesh.vertices()) {
    Ring around;
    for (const EdgeIndex edge : mesh.edges_at(vertex)) {
      if (!mesh[edge].uses.empty()) around.push_back(mesh[edge].end_opposite(vertex));
    }
    if (around.size() == 2 &&
        std::ranges::none_of(mesh.faces_at(vertex), [&](FaceIndex face) { return is_needed(vertex, face); }))
      candidates.emplace(vertex, std::move(around));
  }
  PointSet needless;
  for (const auto& [vertex, around] : candidates) {
    if (around[0] == around[1] || distance(to_vec(vertex), around[0], around[1]) > straightness) continue;
    needless.insert(vertex);
    for (const size_t side : {0, 1}) {
      if (const auto beside = candidates.find(around[side]); beside != candidates.end())
        std::ranges::replace(beside->second, vertex, around[1 - side]);
    }
  }
  return needless;
}

Face without_corners(Face face, const PointSet& corners) {
  for (Ring& ring : face.rings) std::erase_if(ring, [&](const Point& corner) { return corners.contains(corner); });
  return face;
}

bool has_corner(const Face& face, const Point& vertex) {
  return std::ranges::any_of(face.rings,
                             [&](const Ring& ring) { return std::ranges::find(ring, vertex) != ring.end(); });
}

}  // namespace v3d::repair
