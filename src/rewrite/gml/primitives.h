#pragma once

#include <span>

#include "model/repaired_geometry.h"
#include "rewrite/gml/shapes.h"

namespace v3d::gml {

/// The way from a primitive to one of its polygons, as members without values. The first leads to the primitive's
/// own element, and has no slot if that is no property's value.
using Path = std::vector<GeometryMember>;

inline bool is_template(const Feature& feature) { return feature.extents.empty() && !feature.indoor; }

/// What a mended primitive is to be.
struct PrimitivePlan {
  PlannedShape* shape = nullptr;                             ///< null if it goes, or remains a leftover
  std::vector<std::pair<Index, PlannedShape*>> new_parts{};  ///< each with its number; null for boundary surfaces
  PlannedShape* loose = nullptr;                             ///< the loose surfaces that no boundary surface holds
  std::vector<std::pair<PlannedShape*, Semantic>> fillings{};

  /// For each polygon that it had or takes in.
  std::unordered_map<const XmlNode*, std::vector<PlannedShape*>> pieces{};

  /// The polygons that go to a new part, with its number.
  std::unordered_map<const PlannedShape*, Index> part_of{};
};

/// Makes shapes of mended primitives, in the geometries that held their polygons before.
class PrimitivePlanner {
 public:
  /// Requires the feature's provenance.
  PrimitivePlanner(Workspace& workspace, PlannedShapes& shapes, const Feature& feature);

  PrimitivePlan plan_of(const RepairedPrimitive& repaired);

  /// Requires that the primitive has a polygon.
  [[nodiscard]] const Path& path_into(const Primitive& primitive) { return path_to(first_polygon_of(primitive)); }

  [[nodiscard]] const XmlNode& element_of(PolygonIndex polygon) {
    return workspace_.at(feature_.polygons[polygon].offset);
  }

  /// The city object or other feature of which a primitive is a geometry; null if there is none.
  const XmlNode* owner_of(const Primitive& primitive);

  /// One geometry for a property that had `was` and takes a single value; null if there are none.
  PlannedShape* single(const GeometryMember& place, const std::vector<PlannedShape*>& shapes);

  static PolygonIndex first_polygon_of(const Primitive& primitive);

 private:
  /// Shapes, and the way to where they belong.
  struct RoutedShapes {
    std::span<const GeometryMember> way;
    std::vector<PlannedShape*> shapes;
  };

  const Path& path_to(PolygonIndex polygon);
  std::vector<PlannedShape*> shapes_for(const RepairedPolygon& polygon);
  std::vector<GeometryMember> members_for(std::span<RoutedShapes> items);
  std::vector<GeometryMember> members_for(const RepairedShell& shell);
  GeometryMember shell_for(const RepairedShell& shell, const Shell* old, const XmlNode* surface);
  PlannedShape* solid_for(const RepairedSolid& solid, bool is_new);
  PlannedShape* surface_for(const RepairedShell& shell);
  PlannedShape* solids_for(const RepairedPrimitive& repaired);
  void add_part(const RepairedSolid& part, bool is_solid);
  void add_loose(RepairedShell loose);
  std::span<const GeometryMember> way_to(const Solid& solid);

  Workspace& workspace_;
  PlannedShapes& shapes_;
  const Feature& feature_;
  const Provenance& provenance_;
  std::vector<const Primitive*> primitive_of_;
  std::unordered_map<Index, Path> paths_;

  const Primitive* primitive_ = nullptr;  ///< that is being drafted
  Index part_ = no_index;                 ///< that is being drafted, if any
  PrimitivePlan planned_;
};

/// Calls `visit` with each polygon of a primitive.
template <class Visit>
void for_each_polygon(const Primitive& primitive, const Visit& visit) {
  for (const Solid& solid : primitive.solids) {
    for (const Shell& shell : solid.shells) {
      for (const PolygonIndex polygon : shell.polygons) visit(polygon);
    }
  }
}

}  // namespace v3d::gml
