#pragma once

#include <span>

#include "prepare/feature.h"

namespace v3d {

/// As in Figures. It is the faces of these primitives that look down, or those that look up if they cover more, so an
/// open shell has one too. Of very many faces it is their box; empty if there are none, or the CRS is geocentric.
std::string footprint_of(const PreparedFeature& feature, std::span<const Index> primitives);

}  // namespace v3d
