#pragma once

#include <functional>

#include "rewrite/cityjson/geometry_text.h"

namespace v3d {

/// What a new City Object must agree with.
struct PartRules {
  /// What stands between the id of an object and a number, in that of a part which is split off it.
  static constexpr std::string_view infix = "-part-";

  /// The same for the installation that has its loose surfaces.
  static constexpr std::string_view installation_infix = "-surfaces-";

  std::string version;
  std::function<bool(const std::string& id)> is_taken;
};

/// Adds to the patch each City Object of the feature that changes, followed by the parts that it gives up. Throws a
/// Failure if the text cannot take it.
void patch_objects(const PatchSite& site, const RepairedGeometry& geometry, const PartRules& rules, JsonPatch& patch);

}  // namespace v3d
