#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "model/codes.h"

/// What repair takes on. A format has the name that its Reader gives.
namespace v3d {

inline bool is_attended_by_repair(Code code) { return level_of(code) <= Level::parts && !is_indoor_code(code); }

/// How the name ends of an object of OBJ that holds what a repair has set aside. Such an object is a MultiSurface.
constexpr std::string_view loose_object_suffix = "loose_surfaces";

/// Whether its text is edited.
inline bool is_repaired_in_place(std::string_view format) {
  constexpr auto names =
      std::to_array<std::string_view>({"CityGML", "GML", "IndoorGML", "CityJSON", "CityJSONSeq", "OBJ", "OFF"});
  return std::ranges::count(names, format) > 0;
}

inline bool is_repaired_as_obj(std::string_view format) {
  return format == "STL" || format == "PLY" || format == "POLY";
}

/// These are repaired as a GeoPackage.
inline bool is_table(std::string_view format) {
  constexpr auto names = std::to_array<std::string_view>(
      {"GeoPackage", "Shapefile", "FileGDB", "FlatGeobuf", "GeoJSON", "CSV", "WKT", "PostGIS"});
  return std::ranges::count(names, format) > 0;
}

/// That of what a repair writes, if it is not the input's text with changes; else empty.
inline std::string_view extension_of_repair(std::string_view format) {
  return is_repaired_as_obj(format) ? ".obj" : is_table(format) ? ".gpkg" : "";
}

inline bool is_repairable(std::string_view format) {
  return is_repaired_in_place(format) || !extension_of_repair(format).empty();
}

}  // namespace v3d
