#pragma once

#include <string>
#include <string_view>

namespace v3d {

/// What validation needs to know of a coordinate reference system.
struct Crs {
  std::string code{};        ///< of its horizontal part, such as "EPSG:28992"; empty if the name holds none
  bool known = false;        ///< PROJ's database has it
  bool geographic = false;   ///< its horizontal axes are angles
  bool north_first = false;  ///< in files that name it this way
  std::string unit{};        ///< of the horizontal axes, as the database names it
  double unit_size = 1;      ///< in degrees or metres
};

/// Understands URNs, URLs, "EPSG:n", compound forms of these, and the names of the German AdV.
Crs crs_named(std::string_view name);

}  // namespace v3d
