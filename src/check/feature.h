#pragma once

#include "check/instance.h"
#include "check/valid_solids.h"
#include "model/verdict.h"

namespace v3d {

struct CheckedFeature {
  Verdict verdict;    ///< places are in the file's coordinates
  ValidSolids parts;  ///< all its valid solids, if a check between features needs them
};

/// Gives one feature its verdict, which depends on nothing else. Whatever goes wrong ends up in it as 999.
/// Unless `keeps_prepared`, what was prepared of a primitive is freed as soon as it is checked.
CheckedFeature check_feature(const Services& services, InstanceChecker& instances, const PreparedFeature& feature,
                             bool keeps_prepared);

/// Whether the check `closed` applies to a primitive: that of a building, or of any feature in a format without
/// buildings, from LoD 1 up.
bool should_enclose(const Feature& feature, const Primitive& primitive);

/// Its own type, or Solid if `closed` takes the surface for one. Beside a solid, leftover surfaces are not meant to
/// close.
PrimitiveType checked_as(const Settings& settings, const Feature& feature, const Primitive& primitive);

/// Moves the places of an error from a grid to the file's coordinates.
void move_to_file(const Frame& frame, Error& error);

}  // namespace v3d
