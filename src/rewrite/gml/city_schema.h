#pragma once

#include "rewrite/gml/workspace.h"

/// New properties of city objects, where the schema of their version wants them. An `object` is as it was read, and
/// `live` is its twin or one of its new parts. The functions throw a Failure if the object cannot have the property.
namespace v3d::gml {

/// Whether it is known that an object may lack this property of geometry. An empty one is allowed in all of GML.
bool is_optional_property(const XmlNode& property);

/// Returns an empty lodXSolid, or INSPIRE's geometrySolid.
XmlNode& add_solid_property(Workspace& workspace, const XmlNode& object, std::string_view lod);

/// Returns a new part of a building, bridge or tunnel, with nothing in it.
XmlNode& add_part(Workspace& workspace, const XmlNode& object);

/// Returns an empty property such as lod2Solid. `type` is "Solid" or "MultiSurface".
XmlNode& add_geometry_property(Workspace& workspace, const XmlNode& object, XmlNode& live, std::string_view lod,
                               std::string_view type);

/// Returns the empty property for a MultiSurface that is no part of the body: that of a new installation, or at LoD 1,
/// where there are none, the object's own.
XmlNode& add_place_for_loose_surfaces(Workspace& workspace, const XmlNode& object, std::string_view lod);

/// Puts a property that holds a boundary surface among those of `live`.
void insert_boundary(XmlNode& live, XmlNode& property);

/// Returns the empty lodXMultiSurface of a new wall, roof or the like. Null if the object has no boundary surface of
/// that LoD, or none that would fit.
XmlNode* add_boundary_surface(Workspace& workspace, const XmlNode& object, XmlNode& live, std::string_view lod,
                              Semantic semantic);

}  // namespace v3d::gml
