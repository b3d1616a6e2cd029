#pragma once

#include "repair/context.h"

namespace v3d::repair {

/// What closed faces enclose, for many questions about places. For one thread.
class Space {
 public:
  /// Requires valid polygons, which must outlive it.
  Space(const RepairContext& context, const Faces& faces);

  /// Whether the faces wind around the place, either way, or pass within `reach` of it.
  [[nodiscard]] bool holds(const Vec3& place, double reach) const;

 private:
  const Faces& faces_;
  std::vector<Facet> facets_;
  std::vector<Index> face_of_;
  BoxTree tree_;
};

}  // namespace v3d::repair
