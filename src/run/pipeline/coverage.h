#pragma once

#include <bitset>

#include "between/ground_contact.h"
#include "check/valid_solids.h"

namespace v3d {

/// A bit for each Extra.
using ExtraChecks = std::bitset<extra_names.size()>;

/// What the checks have made of one feature.
struct Covered {
  const PreparedFeature& feature;
  std::span<const ValidSolids::Origin> solids;
  std::span<const GroundContact> contacts;
};

/// Counts as not validated what a check that was asked for concerns, but could not be applied to. Returns the checks
/// that concern the feature, applied or not.
ExtraChecks count_unapplied(const Settings& settings, const Covered& covered, Verdict& verdict);

}  // namespace v3d
