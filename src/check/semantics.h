#pragma once

#include "check/context.h"
#include "model/feature.h"

namespace v3d {

/// 631 for the labelled polygons of a primitive that has no fault. Places start at the solid.
Errors misoriented_surfaces(const Feature& feature, const Primitive& primitive);

/// 617 for the labelled polygons of a surface primitive that are no face of a solid of the same object and LoD.
/// Nothing if there is no such solid.
Errors surfaces_not_in_solid(const Context& context, const Feature& feature, const Primitive& primitive);

/// Whether the primitive's object has a solid at the primitive's LoD.
bool has_solid_beside(const Feature& feature, const Primitive& primitive);

}  // namespace v3d
