#pragma once

#include "repair/working_primitive.h"

namespace v3d::repair {

/// Puts what was done on the grid into the terms of the input: its numbers, corners and places.
class Transcript {
 public:
  /// The arguments must outlive it.
  Transcript(const RepairContext& context, const PreparedFeature& feature);

  /// Requires a changed sketch, and those of earlier primitives first.
  void add(const WorkingPrimitive& working);
  void add(Index primitive, const RepairFailure& failure);

  RepairedGeometry finish() && { return std::move(geometry_); }

 private:
  [[nodiscard]] Place place_of(Index primitive, PolygonIndex polygon) const;
  [[nodiscard]] RepairedShell repaired(const WorkingPrimitive& working, const Solid& body, const Shell& shell) const;
  [[nodiscard]] RepairedPolygon repaired(const Face& face, double bottom) const;
  [[nodiscard]] RepairedCorner repaired(const Point& point, PolygonIndex origin,
                                        std::span<const Corners> triangles) const;

  const RepairContext& context_;
  const PreparedFeature& feature_;
  std::map<Point, PointIndex> points_;
  RepairedGeometry geometry_;
};

}  // namespace v3d::repair
