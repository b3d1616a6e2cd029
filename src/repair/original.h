#pragma once

#include <set>

#include "geometry/exact/box_tree.h"
#include "prepare/feature.h"
#include "repair/face.h"
#include "repair/lattice.h"

namespace v3d::repair {

/// The polygons of a feature as the input has them, on the fine grid. For one thread.
class Original {
 public:
  Original(const PreparedFeature& feature, const Lattice& lattice, const Settings& settings);

  /// Without the points that close its rings.
  [[nodiscard]] const Face& operator[](PolygonIndex polygon) const { return faces_[polygon]; }

  /// Whether the text lacks a closing point that the run asks for.
  [[nodiscard]] bool is_open(PolygonIndex polygon) const { return open_.contains(polygon); }

  /// Whether the text of its origin may stand for a face.
  [[nodiscard]] bool has(const Face& face) const {
    return face.origin && face.rings == faces_[face.origin].rings && !is_open(face.origin);
  }

  [[nodiscard]] std::vector<Solid> bodies_of(const Primitive& primitive) const;

  /// Whether a place is within `reach` of a polygon.
  [[nodiscard]] bool is_near(const Point& place, double reach) const;

 private:
  List<PolygonIndex, Face> faces_;
  std::set<PolygonIndex> open_;
  mutable std::optional<BoxTree> tree_;
  mutable std::vector<PolygonIndex> in_tree_;
};

}  // namespace v3d::repair
