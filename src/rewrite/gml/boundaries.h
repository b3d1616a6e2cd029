#pragma once

#include "rewrite/gml/shapes.h"

/// What becomes of boundary surfaces whose polygons leave their object, or go altogether.
namespace v3d::gml {

/// A polygon's way from an object, as it was read, to one of its new parts.
struct Departure {
  const Node* object = nullptr;
  Node* part = nullptr;
};

using Departures = std::unordered_map<const Shape*, Departure>;

/// Moves each boundary surface to the new part that has all its polygons. Of one that has polygons in several, each
/// part gets a surface of the same type, with its own.
void move_boundaries_to_parts(Workspace& workspace, Shapes& shapes, const Departures& departures,
                              std::vector<Root>& roots);

/// Removes the boundary surfaces and openings that have lost all their geometry, unless they have attributes or a link
/// leads into them.
/// Requires that the member is assembled.
void drop_empty_boundaries(Workspace& workspace);

}  // namespace v3d::gml
