#pragma once

#include "repair/working_primitive.h"

namespace v3d::repair {

/// Many files give a building twice: as a solid, and as labelled surfaces with the same polygons. The two must stay the
/// same, or each polygon that the solid changes would be a 617.
class EqualSurfaces {
 public:
  /// Finds the polygons of surfaces that equal one of a solid of their object and LoD, and lends it their label.
  explicit EqualSurfaces(RepairContext& context);

  /// Gives each such polygon the pieces of its equal. A surface that would not be valid then stays as it is.
  void follow_solids(std::span<WorkingPrimitive> primitives) const;

 private:
  struct Equal {
    Index solid = 0;  ///< the primitive
    PolygonIndex polygon{};
  };

  void follow(WorkingPrimitive& surface, const std::map<PolygonIndex, Equal>& equals,
              std::span<const WorkingPrimitive> primitives) const;

  const RepairContext& context_;
  std::map<Index, std::map<PolygonIndex, Equal>> equals_;  ///< by the surface, and its polygon
};

}  // namespace v3d::repair
