#pragma once

#include "check/context.h"
#include "prepare/feature.h"

/// The checks of labels. Places start at the solid, and are on the feature's grid.
namespace v3d {

/// 631 for the labelled polygons of a primitive.
Errors misoriented_surfaces(const Context& context, const PreparedPrimitive& primitive);

/// 617 for the labelled polygons of a surface primitive that are no face of a solid of the same object and LoD.
/// Nothing if there is no such solid.
Errors surfaces_not_in_solid(const Context& context, const PreparedFeature& feature,
                             const PreparedPrimitive& primitive);

/// Whether the primitive's object has a solid at the primitive's LoD.
bool has_solid_beside(const Feature& feature, const Primitive& primitive);

}  // namespace v3d
