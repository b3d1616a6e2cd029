#pragma once

#include "rewrite/gml/workspace.h"

/// New properties of city objects, where the schema of their version wants them. Each function returns the empty
/// property that is to hold the geometry, and throws a Failure if the object cannot have it.
namespace v3d::gml {

/// Whether it is known that an object may lack this property of geometry. An empty one is allowed in all of GML.
bool is_optional_property(const Node& property);

/// A lodXSolid, or INSPIRE's geometrySolid.
Node& add_solid_property(Workspace& workspace, const Node& object, std::string_view lod);

/// A new part of a building, bridge or tunnel, with a lodXSolid.
Node& add_part(Workspace& workspace, const Node& object, std::string_view lod);

/// A new wall, roof or the like, with a lodXMultiSurface. Null if the object has no boundary surface of that LoD, or
/// none that would fit.
Node* add_boundary_surface(Workspace& workspace, const Node& object, std::string_view lod, Semantic semantic);

}  // namespace v3d::gml
