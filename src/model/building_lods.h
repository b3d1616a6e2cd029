#pragma once

#include "model/feature.h"

namespace v3d {

/// The LoDs that every building of a feature has, itself or in each of its parts; those that --lod leaves out too.
/// A building with 2.2 has 2 as well. None if the feature has no building.
std::optional<std::vector<std::string>> building_lods_of(const Feature& feature);

}  // namespace v3d
