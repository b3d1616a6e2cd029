#pragma once

#include "read/builder.h"
#include "read/json/json_index.h"

namespace v3d {

/// Adds the Solid that a Prism sweeps, or the MultiSolid of a MultiPrism or of one over a MultiPolygon. Its faces run
/// counter-clockwise in the file's order of axes, whichever way the base does. Returns false if it encloses nothing.
bool read_prisms(const JsonIndex& geometry, FeatureBuilder& builder);

}  // namespace v3d
