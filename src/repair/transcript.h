#pragma once

#include "repair/sketch.h"

namespace v3d::repair {

/// Puts what was done on the grid into the terms of the input: its numbers, corners and places.
class Transcript {
 public:
  /// The arguments must outlive it.
  Transcript(const Workshop& workshop, const PreparedFeature& feature);

  /// Requires a changed sketch, and those of earlier primitives first.
  void add(const Sketch& sketch);
  void add(Index primitive, const Setback& setback);

  Mending finish() && { return std::move(mending_); }

 private:
  [[nodiscard]] Place place_of(Index primitive, PolygonIndex polygon) const;
  [[nodiscard]] MendedShell mended(const Sketch& sketch, const Body& body, const Skin& shell) const;
  [[nodiscard]] MendedPolygon mended(const Face& face, double bottom) const;
  [[nodiscard]] MendedCorner mended(const Point& point, PolygonIndex origin, std::span<const Corners> triangles) const;

  const Workshop& workshop_;
  const PreparedFeature& feature_;
  std::map<Point, PointIndex> points_;
  Mending mending_;
};

}  // namespace v3d::repair
