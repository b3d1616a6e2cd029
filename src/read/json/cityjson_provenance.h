#pragma once

#include "read/builder.h"

namespace v3d {

/// Notes where the polygons and rings of the builder's last primitive stand, with their labels, materials and
/// textures. Requires a builder that traces, and the geometry object of CityJSON or tu3djson that it was read from.
void trace_geometry(std::string_view text, Extent geometry, FeatureBuilder& builder);

/// The elements of an array; none if the value is anything else.
std::vector<Extent> elements_of(std::string_view text, std::optional<Extent> value);

}  // namespace v3d
