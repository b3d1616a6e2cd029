#pragma once

#include "read/builder.h"
#include "read/json/json_index.h"

namespace v3d {

/// Notes where the polygons and rings of the builder's last primitive stand, with their labels, materials and
/// textures. Requires a builder that traces, and the geometry object of CityJSON or tu3djson that it was read from.
void trace_geometry(const JsonIndex& geometry, FeatureBuilder& builder);

}  // namespace v3d
