#include <fmt/format.h>

#include "read/gis/shape.h"
#include "read/json/json_index.h"
#include "system/encoding.h"

namespace v3d {
namespace {

class GeoJsonParser {
 public:
  GeoJsonParser(std::string_view text, Offset offset) : text_(text), offset_(offset) {}

  Shape read(Offset at, int depth) {
    limit_depth_of_shape(depth, at);
    const JsonIndex geometry(text_, at);
    geometry.require_whole();
    const std::string type = geometry.string("type");
    if (type.empty()) throw_corrupt(R"(a geometry has no "type")", at);
    const ShapeKind* kind = shape_kind_named(type);
    if (kind == nullptr || kind->type > ShapeType::collection)
      throw_unsupported(fmt::format("{} is no type of geometry in GeoJSON", in_quotes(type)), at);
    const auto list = geometry.find(kind->mixes_parts ? "geometries" : "coordinates");
    if (!list) throw_corrupt(fmt::format(R"(a {} has no "coordinates")", type), at);
    JsonCursor cursor(text_, *list);
    dimensions_ = 0;
    if (!kind->mixes_parts) return read_coordinates(*kind, cursor);
    Shape shape{.type = kind->type, .offset = offset_ + at};
    cursor.elements([&] { shape.has_z |= shape.parts.emplace_back(read(cursor.skip().begin, depth + 1)).has_z; });
    return shape;
  }

 private:
  Shape read_coordinates(const ShapeKind& kind, JsonCursor& cursor) {
    Shape shape{.type = kind.type, .offset = offset_ + cursor.offset()};
    if (kind.type == ShapeType::point) {
      shape.points.push_back(read_position(cursor));
    } else if (kind.part) {
      const ShapeKind& part = kind_of(*kind.part);
      cursor.elements([&] { shape.parts.push_back(read_coordinates(part, cursor)); });
    } else {
      cursor.elements([&] { shape.points.push_back(read_position(cursor)); });
    }
    shape.has_z = dimensions_ == 3;
    return shape;
  }

  /// A fourth number is a measure.
  Coordinates read_position(JsonCursor& cursor) {
    const Offset start = cursor.offset();
    Coordinates point{};
    size_t count = 0;
    cursor.elements([&] {
      const std::string_view word = slice(text_, cursor.skip());
      const auto number = parse_decimal(word);
      if (!number) throw_corrupt(fmt::format("expected a coordinate, found {}", in_quotes(word)), start);
      if (count < point.size()) point[count++] = *number;
    });
    if (dimensions_ == 0) dimensions_ = std::max<size_t>(count, 2);
    if (count != dimensions_)
      throw_corrupt(fmt::format("a point has {} coordinates where it should have {}", count, dimensions_), start);
    return point;
  }

  std::string_view text_;
  Offset offset_;
  size_t dimensions_ = 0;
};

}  // namespace

Shape shape_in_geojson(std::string_view text, Offset offset) {
  try {
    return GeoJsonParser(text, offset).read(0, 0);
  } catch (const Failure& failure) {
    const Error error = failure.error(0);
    throw Failure(error.code, failure.what(), offset + error.offset);
  }
}

}  // namespace v3d
