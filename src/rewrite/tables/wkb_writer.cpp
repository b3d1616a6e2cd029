#include "rewrite/tables/wkb_writer.h"

#include "model/error.h"
#include "read/mesh/binary.h"

namespace v3d {
namespace {

template <class T>
void put_in_wkb(T value, std::string& bytes) {
  auto raw = std::bit_cast<std::array<char, sizeof(T)>>(value);
  if (std::endian::native != std::endian::little) std::ranges::reverse(raw);
  bytes.append(raw.data(), raw.size());
}

void add_wkb(const Shape& shape, std::string& bytes) {
  if (shape.type >= ShapeType::solid) {
    if (shape.parts.size() > 1)
      throw_unsupported("a GeoPackage holds neither cavities nor several solids in one row", shape.offset);
    return shape.parts.empty() ? add_wkb({ShapeType::multi_polygon, true}, bytes) : add_wkb(shape.parts[0], bytes);
  }
  if (shape.type != ShapeType::ring) {
    bytes += '\1';
    put_in_wkb(static_cast<uint32_t>(shape.type) + (shape.has_z ? 1000 : 0), bytes);
  }
  const size_t dimensions = shape.has_z ? 3 : 2;
  if (shape.type != ShapeType::point) {
    put_in_wkb(static_cast<uint32_t>(shape.points.size() + shape.parts.size()), bytes);
  } else if (shape.points.empty()) {
    for (size_t axis = 0; axis < dimensions; ++axis) put_in_wkb(std::numeric_limits<double>::quiet_NaN(), bytes);
  }
  for (const Coordinates& point : shape.points) {
    for (size_t axis = 0; axis < dimensions; ++axis) put_in_wkb(to_double(point[axis]), bytes);
  }
  for (const Shape& part : shape.parts) add_wkb(part, bytes);
}

/// The PolyhedralSurfaces of a collection, at any depth.
size_t count_shells(const Shape& shape) {
  if (shape.type == ShapeType::polyhedral_surface) return 1;
  if (shape.type != ShapeType::collection) return 0;
  size_t count = 0;
  for (const Shape& part : shape.parts) count += count_shells(part);
  return count;
}

}  // namespace

std::string wkb_of(const Shape& shape) {
  std::string bytes;
  add_wkb(shape, bytes);
  return bytes;
}

void use_standard_types(Shape& shape) {
  // As MultiPolygons, the solids of a composite would be read as the pieces of one shell.
  if (shape.type == ShapeType::collection && count_shells(shape) > 1) return;
  if (shape.type == ShapeType::polyhedral_surface || shape.type == ShapeType::tin)
    shape.type = ShapeType::multi_polygon;
  if (shape.type == ShapeType::triangle) shape.type = ShapeType::polygon;
  std::ranges::for_each(shape.parts, use_standard_types);
}

uint32_t type_in_wkb(std::string_view wkb) {
  REQUIRE(wkb.size() > sizeof(uint32_t) && wkb[0] == '\1');
  return load<uint32_t>(wkb.data() + 1);
}

}  // namespace v3d
