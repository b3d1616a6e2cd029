#pragma once

#include <span>

#include "model/crs.h"
#include "model/feature.h"
#include "model/settings.h"

namespace v3d {

/// No single building spans this many degrees.
constexpr double widest_building = 0.1;

/// What a format's files mean by a CRS that has north first.
enum class AxisCustom : uint8_t {
  either,      ///< GML: writers differ, so the name and the coordinates must tell
  authority,   ///< JSON-FG
  east_first,  ///< CityJSON and tu3djson
};

/// What a file says of its coordinates as a whole.
struct Georeference {
  std::string name{};  ///< of the CRS, as given; empty if there is none
  Crs crs{};
  AxisCustom custom = AxisCustom::either;
  Coordinates shift{};          ///< to be added to every point
  double widest_degrees = 360;  ///< a feature wider than this is not in degrees, whatever its CRS says
  bool may_guess = false;       ///< without a known CRS, coordinates that look like degrees are taken as such

  [[nodiscard]] bool has_latitude_first() const {
    return crs.geographic && crs.north_first && !crs.has_short_name && custom != AxisCustom::east_first;
  }
};

/// What a height must be multiplied by to be in the horizontal unit, or beside degrees in metres, as Frame has it.
int32_t height_scale_of(const Crs& crs);

/// Sets the feature's frame and points: the coarsest decimal grid that holds the coordinates exactly, to a
/// billionth, from the corner of their box. It depends on the differences between the points alone, so neither a
/// translation nor the way that a format spells numbers can change it. Adds a note for each assumption made.
void lay_on_grid(std::span<const Coordinates> coordinates, const Georeference& reference, AxisOrder order,
                 Feature& feature);

}  // namespace v3d
