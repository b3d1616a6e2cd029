#include "read/gis/shape.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.h"
#include "system/encoding.h"

namespace v3d {
namespace {

constexpr auto shape_kinds = std::to_array<ShapeKind>({
    {ShapeType::ring, "LinearRing"},
    {ShapeType::point, "Point"},
    {ShapeType::line_string, "LineString"},
    {ShapeType::polygon, "Polygon", ShapeType::ring},
    {ShapeType::multi_point, "MultiPoint", ShapeType::point},
    {ShapeType::multi_line_string, "MultiLineString", ShapeType::line_string},
    {ShapeType::multi_polygon, "MultiPolygon", ShapeType::polygon},
    {ShapeType::collection, "GeometryCollection", {}, true},
    {ShapeType::circular_string, "CircularString"},
    {ShapeType::compound_curve, "CompoundCurve", ShapeType::line_string, true},
    {ShapeType::curve_polygon, "CurvePolygon", ShapeType::line_string, true},
    {ShapeType::multi_curve, "MultiCurve", ShapeType::line_string, true},
    {ShapeType::multi_surface, "MultiSurface", ShapeType::polygon, true},
    {ShapeType::polyhedral_surface, "PolyhedralSurface", ShapeType::polygon},
    {ShapeType::tin, "TIN", ShapeType::triangle},
    {ShapeType::triangle, "Triangle", ShapeType::ring},
    {ShapeType::solid, "Solid", ShapeType::polyhedral_surface},
    {ShapeType::multi_solid, "MultiSolid", ShapeType::solid},
});

/// A ring is only ever a part.
const ShapeKind* shape_kind_where(const auto& holds) {
  const auto* found = std::find_if(shape_kinds.begin() + 1, shape_kinds.end(), holds);
  return found == shape_kinds.end() ? nullptr : found;
}

}  // namespace

void limit_depth_of_shape(int depth, Offset offset) {
  constexpr int deepest = 32;
  if (depth > deepest)
    throw_corrupt(fmt::format("geometries are nested more than {} deep, which is the limit", deepest), offset);
}

const ShapeKind* shape_kind_named(std::string_view name) {
  return shape_kind_where([&](const ShapeKind& kind) { return is_same_word(kind.name, name); });
}

const ShapeKind* shape_kind_numbered(uint32_t number) {
  return shape_kind_where([&](const ShapeKind& kind) { return static_cast<uint32_t>(kind.type) == number; });
}

const ShapeKind& kind_of(ShapeType type) { return *std::ranges::find(shape_kinds, type, &ShapeKind::type); }

}  // namespace v3d
