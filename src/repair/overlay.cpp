#include "repair/overlay.h"

#include "geometry/kernel/cgal_overlay.h"
#include "geometry/polygon/plane.h"

namespace v3d::repair {
namespace {

using FlatPoint = std::array<double, 2>;

/// The point in space on the edge whose image is nearest to a crossing.
Point lifted_crossing(const FlatPoint& flat, std::span<const std::span<const Point>> rings,
                      std::span<const std::vector<Point2>> images) {
  Point lifted{};
  double least = Box::far;
  for (size_t ring = 0; ring < rings.size(); ++ring) {
    for (size_t i = 0; i < rings[ring].size(); ++i) {
      const size_t j = (i + 1) % rings[ring].size();
      const auto offset = [&](size_t corner) {
        return to_vec(Point{images[ring][corner][0], images[ring][corner][1], 0}) - Vec3{flat[0], flat[1], 0};
      };
      const Vec3 along = offset(j) - offset(i);
      const double share = std::clamp(-dot(offset(i), along) / std::max(1.0, dot(along, along)), 0.0, 1.0);
      if (const double miss = length(offset(i) + along * share); miss < least) {
        least = miss;
        lifted = rings[ring][i] + nearest_point(to_vec(rings[ring][j] - rings[ring][i]) * share);
      }
    }
  }
  return lifted;
}

}  // namespace

std::vector<int> OverlayCell::windings_of(std::span<const Face> faces) const {
  std::vector<int> sums(faces.size());
  auto winding = windings.begin();
  for (size_t face = 0; face < faces.size(); ++face) {
    for (size_t ring = 0; ring < faces[face].rings.size(); ++ring) sums[face] += *winding++;
  }
  return sums;
}

std::vector<OverlayCell> overlay_in_plane(std::span<const Face> faces, const Deadline& deadline) {
  std::vector<std::span<const Point>> rings;
  for (const Face& face : faces) rings.insert(rings.end(), face.rings.begin(), face.rings.end());
  Ring points;
  for_each_corner(faces, [&](const Point& corner) { points.push_back(corner); });
  std::vector<Point2> flat(points.size());
  project(points, fit_plane(points), flat);
  std::vector<std::vector<Point2>> images;
  for (auto image = flat.begin(); const std::span<const Point> ring : rings) {
    images.emplace_back(image, image + std::ssize(ring));
    image += std::ssize(ring);
  }

  std::map<FlatPoint, Point> lifted;
  for (size_t i = 0; i < points.size(); ++i)
    lifted.emplace(FlatPoint{static_cast<double>(flat[i][0]), static_cast<double>(flat[i][1])}, points[i]);
  const auto lift = [&](const FlatPoint& corner) {
    const auto [entry, is_new] = lifted.try_emplace(corner);
    if (is_new) entry->second = lifted_crossing(corner, rings, images);
    return entry->second;
  };
  std::vector<OverlayCell> cells;
  for (FlatCell& cell : overlay_rings(images, deadline))
    cells.push_back({{lift(cell.corners[0]), lift(cell.corners[1]), lift(cell.corners[2])}, std::move(cell.windings)});
  return cells;
}

}  // namespace v3d::repair
