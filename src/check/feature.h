#pragma once

#include "check/instance.h"
#include "check/valid_solids.h"
#include "model/verdict.h"

/// The validation of one feature under ISO 19107, by the method of Ledoux (2013, 2018). It goes up from rings and
/// polygons to shells, solids and composites, and then to the parts of a building. Each level is a table of rules,
/// which check/rules.h runs, and assumes that the levels below it have found nothing.
///
/// A verdict depends on the feature and the settings alone: not on the format, the order of the features or the number
/// of threads. A shortcut answers only what it can prove, so --no_shortcuts gives the same codes. What cannot be
/// decided in time is a 999, and never valid.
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
