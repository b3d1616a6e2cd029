#pragma once

#include <set>

#include "prepare/feature.h"
#include "repair/face.h"
#include "repair/lattice.h"

namespace v3d::repair {

/// The polygons of a feature as the input has them, on the fine grid. For one thread.
class GivenFaces {
 public:
  GivenFaces(const PreparedFeature& feature, const Lattice& lattice, const Settings& settings);

  /// Without the points that close its rings.
  [[nodiscard]] const Face& operator[](PolygonIndex polygon) const { return faces_[polygon]; }

  /// Infinite for a filling, so that any polygon is a detail of it.
  [[nodiscard]] double area_of(PolygonIndex polygon) const { return polygon ? areas_[polygon] : Box::far; }

  /// Whether the text lacks a closing point that the run asks for.
  [[nodiscard]] bool is_open(PolygonIndex polygon) const { return open_.contains(polygon); }

  /// Whether the text of its origin may stand for a face.
  [[nodiscard]] bool has(const Face& face) const {
    return face.origin && face.rings == faces_[face.origin].rings && !is_open(face.origin);
  }

  /// Whether a face looks the other way than its origin. Requires that it has one.
  [[nodiscard]] bool is_turned(const Face& face) const {
    return dot(area_vector(face), area_vector(faces_[face.origin])) < 0;
  }

  [[nodiscard]] std::vector<Solid> bodies_of(const Primitive& primitive) const;

  /// A point of the input that stands just there, or none.
  [[nodiscard]] PointIndex point_at(const Point& place) const {
    const auto found = points_.find(place);
    return found == points_.end() ? PointIndex() : found->second;
  }

 private:
  List<PolygonIndex, Face> faces_;
  List<PolygonIndex, double> areas_;
  std::set<PolygonIndex> open_;
  PointMap<PointIndex> points_;
};

}  // namespace v3d::repair
