#pragma once

#include "model/repaired_geometry.h"
#include "rewrite/gml/shapes.h"

/// The editor of GML. A polygon there may be shared by a solid and a wall through a link, be linked to from another
/// building, and be named by a texture. So a patch is made in stages, on a tree of the one member that changes:
///
///     workspace        reads the member as Nodes, each with a live twin that may be edited
///     plan             says what each geometry is to be, as Shapes
///     placement        settles where each shape stands, and where it is only linked to
///     assembly         gives each shape its element in the live tree
///     boundaries       moves and drops the walls and roofs that have lost their polygons
///     linked_elements  keeps what has gone but other members still link to
///     appearances      carries materials and texture coordinates over
///     differences      turns the difference between the two trees into splices of the text
///
/// No other feature changes, no link is left dangling, and what the repair has not touched keeps its bytes.
namespace v3d::gml {

/// What each geometry of the member is to be. Boundary surfaces follow the primitives that use their polygons, and all
/// else stays as it is. The properties and objects that this needs are added to the live member, still empty.
std::vector<Root> plan(Workspace& workspace, Shapes& shapes, const Feature& feature, const RepairedGeometry& geometry);

}  // namespace v3d::gml
