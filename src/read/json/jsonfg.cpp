#include <fmt/format.h>

#include "read/builder.h"
#include "read/json/json_attributes.h"
#include "read/json/json_document.h"
#include "read/json/jsonfg_prism.h"

namespace v3d {
namespace {

Solid read_polyhedron(JsonCursor& cursor, FeatureBuilder& builder) {
  Solid solid;
  cursor.elements([&] {
    cursor.elements([&] {
      const Offset polygon = cursor.offset();
      cursor.elements([&] {
        const Offset ring = cursor.offset();
        // A fourth coordinate is a measure.
        cursor.elements([&] { builder.add_corner(builder.add_point(cursor.point(true))); });
        builder.end_ring();
        if (builder.traces()) builder.last_ring().text = {ring, cursor.passed()};
      });
      builder.end_polygon(polygon);
      if (builder.traces()) builder.last_polygon().text = {polygon, cursor.passed()};
    });
    solid.shells.push_back(builder.end_shell());
  });
  return solid;
}

/// Returns whether the geometry is a primitive.
bool read_geometry(const JsonIndex& geometry, FeatureBuilder& builder, bool& is_swept) {
  geometry.require_whole();
  const std::string type = geometry.string("type");
  if (type.empty()) throw_corrupt(R"(a geometry has no "type")", geometry.extent.begin);
  is_swept = type == "Prism" || type == "MultiPrism";
  if (type != "Polyhedron" && type != "MultiPolyhedron" && !is_swept) {
    builder.skip(type);
    return false;
  }
  builder.use_crs(jsonfg_crs(geometry));
  if (builder.georeference().name.empty()) {
    // The standard's default, though files in local metres leave the CRS out too.
    builder.use_crs("CRS84h");
    builder.georeference().widest_degrees = widest_building;
  }
  if (is_swept) return read_prisms(geometry, builder);
  const bool is_multi = type == "MultiPolyhedron";
  const Primitive start{.type = is_multi ? PrimitiveType::multi_solid : PrimitiveType::solid,
                        .offset = geometry.extent.begin};
  builder.add_primitive(start, [&](Primitive& primitive) {
    const auto coordinates = geometry.find("coordinates");
    if (!coordinates) throw_corrupt(fmt::format(R"(a {} has no "coordinates")", type));
    JsonCursor cursor(geometry.text, *coordinates);
    const auto read_solid = [&] { primitive.solids.push_back(read_polyhedron(cursor, builder)); };
    if (is_multi) {
      cursor.elements(read_solid);
    } else {
      read_solid();
    }
  });
  return true;
}

}  // namespace

std::string jsonfg_crs(const JsonIndex& object) {
  const auto value = object.find("coordRefSys");
  if (!value) return {};
  JsonCursor cursor(object.text, *value);
  std::string name;
  const auto add_part = [&] {
    name += name.empty() ? "" : ",";
    name += cursor.peek() == '"' ? cursor.string() : JsonIndex(object.text, cursor.skip().begin).string("href");
  };
  if (cursor.peek() == '[') {
    cursor.elements(add_part);
  } else {
    add_part();
  }
  return name;
}

Feature read_jsonfg_feature(const JsonIndex& feature, const std::string& crs, const Settings& settings) {
  FeatureBuilder builder(feature.string("id"), "GenericObject", settings);
  builder.feature().rings_repeat_first = true;
  builder.georeference() = {.custom = AxisCustom::authority, .may_guess = true};
  builder.use_crs(crs);
  builder.use_crs(jsonfg_crs(feature));
  bool is_swept = false;
  try {
    // Beside a solid in "place", "geometry" is the same thing simplified for GeoJSON readers.
    const auto read = [&](std::string_view key) {
      const auto value = feature.find(key);
      return value && read_geometry(JsonIndex(feature.text, value->begin), builder, is_swept);
    };
    if (feature.find("coordinates")) {
      read_geometry(feature, builder, is_swept);
    } else if (!read("place")) {
      read("geometry");
    }
    feature.check_members_except({"place", "coordinates"});
    add_members_as_attributes(feature, "properties", builder.attributes_of(0));
  } catch (const Failure& failure) {
    builder.feature().errors.push_back(failure.error(feature.extent.begin));
  }
  Feature result = std::move(builder).finish();
  // The faces of a prism are ours, so neither the order of the axes nor --winding may turn it inside out.
  if (is_swept && result.frame.swapped != (settings.winding == Winding::clockwise)) result.turn_rings();
  return result;
}

}  // namespace v3d
