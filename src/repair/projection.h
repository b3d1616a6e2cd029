#pragma once

#include "geometry/kernel/cgal_overlay.h"
#include "repair/face.h"

namespace v3d::repair {

/// Some rings in the plane that fits them, and the way back.
class Projection {
 public:
  /// The rings must outlive it.
  explicit Projection(const std::vector<Ring>& rings);

  [[nodiscard]] const std::vector<std::vector<Point2>>& images() const { return images_; }

  /// Each corner is one of the rings', or the point on the first edge that passes through a crossing.
  Corners lifted(const FlatCell& cell) {
    return {lifted(cell.corners[0]), lifted(cell.corners[1]), lifted(cell.corners[2])};
  }

 private:
  Point lifted(const std::array<double, 2>& flat);

  const std::vector<Ring>& rings_;
  std::vector<std::vector<Point2>> images_;
  std::map<std::array<double, 2>, Point> lifted_;
};

/// Whether a ring is within `tolerance` of the plane of a face.
bool lies_in_plane_of(const Ring& ring, const Face& face, double tolerance);

}  // namespace v3d::repair
