#pragma once

#include <array>
#include <span>

#include "model/crs.h"
#include "model/feature.h"
#include "model/settings.h"

namespace v3d {

/// No single building spans this many degrees.
constexpr double widest_building = 0.1;

/// What a file says of its coordinates as a whole.
struct Georeference {
  std::string name{};  ///< of the CRS, as given; empty if there is none
  Crs crs{};
  Coordinates shift{};          ///< to be added to every point
  double widest_degrees = 360;  ///< a feature wider than this is not in degrees, whatever its CRS says
  bool may_guess = false;       ///< without a known CRS, coordinates that look like degrees are taken as such
};

/// Sets the feature's frame and points: the coarsest decimal grid that holds the coordinates exactly, to a
/// billionth, from the corner of their box. It depends on the differences between the points alone, so neither a
/// translation nor the way that a format spells numbers can change it. Adds a note for each assumption made.
void lay_on_grid(std::span<const Coordinates> coordinates, const Georeference& reference, AxisOrder order,
                 Feature& feature);

}  // namespace v3d
