#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/decimal.h"
#include "model/extent.h"

/// A geometry of the Simple Features, or one of SFCGAL's solids. Measures are dropped. The parsers throw a Failure.
namespace v3d {

/// With the numbers that WKB has for them.
enum class ShapeType : uint8_t {
  ring,
  point,
  line_string,
  polygon,
  multi_point,
  multi_line_string,
  multi_polygon,
  collection,
  circular_string,
  compound_curve,
  curve_polygon,
  multi_curve,
  multi_surface,
  polyhedral_surface = 15,
  tin,
  triangle,
  solid = 101,
  multi_solid,
};

struct ShapeKind {
  ShapeType type;
  std::string_view name;
  std::optional<ShapeType> part{};  ///< of parts that do not name their own type
  bool mixes_parts = false;         ///< so that they may

  [[nodiscard]] bool has_points() const { return !part && !mixes_parts; }
};

/// Null if there is none. A name may be in any case.
const ShapeKind* shape_kind_named(std::string_view name);
const ShapeKind* shape_kind_numbered(uint32_t number);
const ShapeKind& kind_of(ShapeType type);

struct Shape {
  ShapeType type = ShapeType::collection;
  bool has_z = false;
  std::vector<Coordinates> points{};
  std::vector<Shape> parts{};
  Offset offset = no_offset;
  int64_t srid = 0;  ///< of a whole geometry that names one
};

/// Throws a Failure with 901 if geometries are nested beyond the limit.
void limit_depth_of_shape(int depth, Offset offset);

/// Whether the text starts as WKT, or as WKB in hexadecimal, does.
bool starts_as_wkt(std::string_view text);
bool starts_as_hex_wkb(std::string_view text);

/// PostGIS's extensions are understood. `offset` is where the text stands in the input.
Shape shape_in_wkt(std::string_view text, Offset offset);
Shape shape_in_wkb(std::string_view bytes, Offset offset = no_offset);
Shape shape_in_hex_wkb(std::string_view text, Offset offset);
Shape shape_in_geojson(std::string_view text, Offset offset);

}  // namespace v3d
