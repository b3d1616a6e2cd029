#pragma once

#include <array>
#include <vector>

#include "model/feature.h"
#include "model/repair.h"

/// Mended geometry in no format's terms: what repair/ makes, and what rewrite/ puts into the input's text. All indices
/// are those of the feature as it was read.
namespace v3d {

/// What a format can hold.
struct Capacity {
  bool holes = true;           ///< polygons with inner rings
  bool cavities = true;        ///< solids with inner shells
  bool parts = true;           ///< further parts of a building, bridge or tunnel
  bool members = false;        ///< a Solid may become a MultiSolid
  bool loose_surfaces = true;  ///< surfaces beside a solid
};

/// A place on a polygon as a weighted sum of its corners, by which texture coordinates are inherited. At one of those
/// corners, the first has the weight 1 and the others are none.
struct Blend {
  std::array<CornerIndex, 3> corners{};
  std::array<double, 3> weights{};
};

struct RepairedCorner {
  Coordinates numbers{};  ///< as the file must state them: in its order of axes, and before its transform
  PointIndex point{};     ///< a point of the input with just these numbers, if possible one of the same polygon
  Blend blend{};          ///< on the polygon's origin, if it has one
};

struct RepairedPolygon {
  /// The polygon of which it is all or a piece, and whose label, materials and textures it has; none for a filling.
  /// It may be one of another primitive, as when a solid takes in a boundary surface or a dormer.
  PolygonIndex origin{};
  bool is_kept = false;                ///< it is its origin, unchanged
  Semantic semantic = Semantic::none;  ///< of a filling, by its slope; to be written where the object has labels

  /// The outer ring first, each without a closing point, and running as a reader must get them. Empty if it is kept.
  std::vector<std::vector<RepairedCorner>> rings{};
};

/// The pieces of one origin follow each other, origins keep their order, and what is new to the shell comes last.
struct RepairedShell {
  Index origin = no_index;  ///< among the shells of its solid's origin; none if it is new
  std::vector<RepairedPolygon> polygons{};
};

struct RepairedSolid {
  Index origin = no_index;  ///< among the solids of the primitive; none if it is new
  std::vector<RepairedShell> shells{};
  Index part = no_index;  ///< of a new part: its number among those of its object, which is the same in all LoDs
};

/// What takes the place of a primitive. A polygon of the old one that is the origin of none here is dropped, and a
/// polygon may turn up in another shell, solid or part than before.
struct RepairedPrimitive {
  Index primitive = 0;
  PrimitiveType type = PrimitiveType::solid;  ///< the old one, unless a surface becomes a Solid, or a Solid several

  /// As in Primitive. None if the primitive goes, as one without any area does; its object stays.
  std::vector<RepairedSolid> solids{};

  /// Each becomes the Solid, of the same LoD, of a new part of the building, bridge or tunnel. Those of a surface are
  /// its polygons that go along with such a part.
  std::vector<RepairedSolid> new_parts{};

  /// What bounds nothing, and is to stay a surface beside the solid.
  RepairedShell loose{};
};

struct RepairedGeometry {
  std::vector<RepairedPrimitive> primitives{};  ///< in their order; only those that change
  std::vector<Change> changes{};
  std::vector<ObjectAudit> audits{};
  std::vector<RepairReason> reasons{};  ///< empty if all that repair attends to is cured
};

}  // namespace v3d
