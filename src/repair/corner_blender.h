#pragma once

#include "geometry/exact/box_tree.h"
#include "repair/context.h"

namespace v3d::repair {

/// Tells the corners of one polygon's pieces in terms of its own, from which they get their texture coordinates.
class CornerBlender {
 public:
  /// `origin` is none for fillings.
  CornerBlender(const RepairContext& context, PolygonIndex origin);

  [[nodiscard]] PolygonIndex origin() const { return origin_; }
  RepairedCorner corner_at(const Point& point);

 private:
  /// Triangles, or edges as triangles with their end twice.
  class Supports {
   public:
    explicit Supports(std::vector<Corners> all);

    /// With its distance. It looks within `reach` first. Requires that there is any.
    [[nodiscard]] std::pair<double, Corners> nearest(const Point& point, double reach) const;
    [[nodiscard]] bool empty() const { return all_.empty(); }

   private:
    std::vector<Corners> all_;
    BoxTree tree_;
  };

  Corners support_of(const Point& point);

  const RepairContext& context_;
  PolygonIndex origin_;
  PointMap<CornerIndex> corners_;
  std::optional<Supports> edges_;
  std::optional<Supports> triangles_;
};

}  // namespace v3d::repair
