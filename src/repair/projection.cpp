#include "repair/projection.h"

#include "geometry/polygon/plane.h"

namespace v3d::repair {

Projection::Projection(const std::vector<Ring>& rings) : rings_(rings) {
  Ring points;
  for (const Ring& ring : rings) points.insert(points.end(), ring.begin(), ring.end());
  std::vector<Point2> images(points.size());
  project(points, fit_plane(points), images);
  auto image = images.begin();
  for (const Ring& ring : rings) {
    images_.emplace_back(image, image + std::ssize(ring));
    image += std::ssize(ring);
  }
  for (size_t i = 0; i < points.size(); ++i)
    lifted_.emplace(std::array{static_cast<double>(images[i][0]), static_cast<double>(images[i][1])}, points[i]);
}

Point Projection::lifted(const std::array<double, 2>& flat) {
  const auto [entry, is_new] = lifted_.try_emplace(flat);
  double least = Box::far;
  for (size_t ring = 0; ring < rings_.size() && is_new; ++ring) {
    for (size_t i = 0; i < rings_[ring].size(); ++i) {
      const size_t j = (i + 1) % rings_[ring].size();
      const auto offset = [&](size_t corner) {
        return to_vec(Point{images_[ring][corner][0], images_[ring][corner][1], 0}) - Vec3{flat[0], flat[1], 0};
      };
      const Vec3 along = offset(j) - offset(i);
      const double share = std::clamp(-dot(offset(i), along) / std::max(1.0, dot(along, along)), 0.0, 1.0);
      if (const double miss = length(offset(i) + along * share); miss < least) {
        least = miss;
        entry->second = rings_[ring][i] + nearest_point(to_vec(rings_[ring][j] - rings_[ring][i]) * share);
      }
    }
  }
  return entry->second;
}

bool lies_in_plane_of(const Ring& ring, const Face& face, double tolerance) {
  const Vec3 normal = direction(area_vector(face.rings[0]));
  const Vec3 centre = middle(face);
  return std::ranges::all_of(ring,
                             [&](const Point& p) { return std::abs(dot(to_vec(p) - centre, normal)) <= tolerance; });
}

}  // namespace v3d::repair
