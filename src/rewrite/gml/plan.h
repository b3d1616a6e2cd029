#pragma once

#include "model/repaired_geometry.h"
#include "rewrite/gml/shapes.h"

namespace v3d::gml {

/// What each geometry of the member is to be. Boundary surfaces follow the primitives that use their polygons, and all
/// else stays as it is. The properties and objects that this needs are added to the live member, still empty.
std::vector<Root> plan(Workspace& workspace, Shapes& shapes, const Feature& feature, const RepairedGeometry& geometry);

}  // namespace v3d::gml
