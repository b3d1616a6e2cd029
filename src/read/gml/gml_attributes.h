#pragma once

#include "model/attribute.h"
#include "read/gml/xml_element.h"
#include "read/source/source.h"

namespace v3d {

/// Adds the values within an object's element. Geometry and appearances have none, and a part, a room or an
/// installation keeps its own. A wall or a roof is no Object, so its values go to its owner, under
/// "boundedBy/WallSurface" or the like. A link is not followed: its address is the value.
void add_gml_attributes(const Element& object, const Source& source, std::vector<Attribute>& attributes);

}  // namespace v3d
