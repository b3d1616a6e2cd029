#include "read/gml/gml_kind.h"

#include <array>

namespace v3d {
namespace {

/// The commonest first.
constexpr auto kinds_by_name = [] {
  using enum GmlKind;
  return std::to_array<std::pair<std::string_view, GmlKind>>({
      {"pos", pos},
      {"surfaceMember", member},
      {"exterior", exterior},
      {"LinearRing", linear_ring},
      {"Polygon", polygon},
      {"posList", pos_list},
      {"MultiSurface", multi_surface},
      {"curveMember", member},
      {"LineString", line},
      {"Triangle", polygon},
      {"name", remark},
      {"Solid", solid},
      {"CompositeSurface", composite_surface},
      {"MultiCurve", unvalidated},
      {"interior", interior},
      {"description", remark},
      {"identifier", remark},
      {"descriptionReference", remark},
      {"metaDataProperty", remark},
      {"stopLines", remark},
      {"breakLines", remark},
      {"maxLength", remark},
      {"controlPoint", remark},
      {"coordinates", coordinates},
      {"coord", coord},
      {"outerBoundaryIs", exterior},
      {"innerBoundaryIs", interior},
      {"surfaceMembers", member},
      {"solidMember", member},
      {"solidMembers", member},
      {"polygonMember", member},
      {"geometryMember", member},
      {"geometryMembers", member},
      {"element", member},
      {"patches", member},
      {"polygonPatches", member},
      {"trianglePatches", member},
      {"baseSurface", member},
      {"baseCurve", member},
      {"segments", member},
      {"pointProperty", member},
      {"pointRep", member},
      {"Point", point},
      {"LineStringSegment", line},
      {"Ring", curve},
      {"Curve", curve},
      {"CompositeCurve", curve},
      {"OrientableCurve", orientable_curve},
      {"MultiPoint", unvalidated},
      {"MultiLineString", unvalidated},
      {"Grid", unvalidated},
      {"RectifiedGrid", unvalidated},
      {"Cone", unsupported_surface},
      {"Cylinder", unsupported_surface},
      {"Sphere", unsupported_surface},
      {"PolygonPatch", polygon},
      {"Rectangle", polygon},
      {"OrientableSurface", orientable_surface},
      {"Shell", composite_surface},
      {"Surface", composite_surface},
      {"PolyhedralSurface", composite_surface},
      {"TriangulatedSurface", composite_surface},
      {"Tin", composite_surface},
      {"MultiPolygon", multi_surface},
      {"MultiSolid", multi_solid},
      {"CompositeSolid", composite_solid},
      {"MultiGeometry", collection},
      {"GeometricComplex", collection},
      // The compact encodings of GML 3.3.
      {"SimpleMultiPoint", unvalidated},
      {"SimplePolygon", unsupported_surface},
      {"SimpleRectangle", unsupported_surface},
      {"SimpleTriangle", unsupported_surface},
      {"TIN", composite_surface},
      {"SimpleTrianglePatch", unsupported_surface},
  });
}();

}  // namespace

GmlKind gml_kind(std::string_view local_name, XmlNamespace space) {
  using enum GmlKind;
  if (space != XmlNamespace::gml)
    return space == XmlNamespace::citygml && local_name == "TexturedSurface" ? orientable_surface : foreign;
  for (const auto& [name, kind] : kinds_by_name) {
    if (name.size() == local_name.size() && name[0] == local_name[0] && name == local_name) return kind;
  }
  return other;
}

std::optional<PrimitiveType> primitive_type_of(GmlKind kind) {
  using enum GmlKind;
  switch (kind) {
    case unsupported_surface:
    case polygon:
    case orientable_surface:
    case multi_surface:
      return PrimitiveType::multi_surface;
    case composite_surface:
      return PrimitiveType::composite_surface;
    case solid:
      return PrimitiveType::solid;
    case multi_solid:
      return PrimitiveType::multi_solid;
    case composite_solid:
      return PrimitiveType::composite_solid;
    default:
      return std::nullopt;
  }
}

}  // namespace v3d
