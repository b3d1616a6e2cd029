#pragma once

#include "read/gml/gml_geometry.h"

namespace v3d {

/// Adds an instance for each primitive in the template of a CityGML ImplicitGeometry, with the object and LoD of
/// `start`. Throws a Failure if its own parts are missing or malformed.
void add_implicit_geometry(const Element& implicit, const Primitive& start, FeatureBuilder& builder, GmlLinks& links,
                           GmlGeometry& geometry);

}  // namespace v3d
