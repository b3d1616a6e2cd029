#pragma once

#include "model/repaired_geometry.h"
#include "rewrite/gml/shapes.h"

/// The editor of GML. A polygon there may be shared by a solid and a wall through a link, be linked to from another
/// building, and be named by a texture. So a patch is made in stages, on a tree of the one member that changes:
///
///     workspace        reads the member as XmlNodes, each with a live twin that may be edited
///     plan             says what each geometry is to be, as PlannedShapes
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
std::vector<Root> plan(Workspace& workspace, PlannedShapes& shapes, const Feature& feature,
                       const RepairedGeometry& geometry);

/// A polygon's way from an object, as it was read, to one of its new parts.
struct Departure {
  const XmlNode* object = nullptr;
  XmlNode* part = nullptr;
};

using Departures = std::unordered_map<const PlannedShape*, Departure>;

/// The end of the plan. Moves each boundary surface to the new part that has all its polygons. Of one that has polygons
/// in several, each part gets a surface of the same type, with its own.
void move_boundaries_to_parts(Workspace& workspace, PlannedShapes& shapes, const Departures& departures,
                              std::vector<Root>& roots);

/// Where each shape stands. As far as it can, that is where its origin stood.
struct Placement {
  std::vector<PlannedShape*> shapes{};  ///< all that stand in the member, each before its members

  /// What only other members use any more.
  std::vector<PlannedShape*> unplaced{};

  /// The shape that gets the id of an element. For a polygon that no other member links to, it is the one that stands
  /// where the polygon stood. Else it is the unchanged one, if anything uses that.
  std::unordered_map<const XmlNode*, PlannedShape*> heirs{};
};

/// Marks the members that hold their value, and gives a shape the live element of its origin if it is to be edited in
/// place. `edited_template` is where that starts, or no_offset; links to it want it changed.
Placement place_shapes(Workspace& workspace, PlannedShapes& shapes, std::vector<Root>& roots, Offset edited_template);

/// Gives each shape its element, and makes the live member hold or link to them.
void assemble(Workspace& workspace, const Placement& placement, const std::vector<Root>& roots);

/// Removes the boundary surfaces and openings that have lost all their geometry, unless they have attributes or a link
/// leads into them.
/// Requires that the member is assembled.
void drop_empty_boundaries(Workspace& workspace);

/// Keeps what the member no longer has but links still lead to, so that no other feature has to change. It goes into
/// the gml:metaDataProperty of one of the member's geometries, where it is no part of that. Returns the ids that the
/// live member then has.
Ids keep_linked_elements(Workspace& workspace, const Placement& placement);

/// Edits the appearances of the document, so that each polygon looks as its origin did and none names what has gone.
/// Requires that the member is assembled, and then has these ids.
void carry_over_appearances(Workspace& workspace, const Placement& placement, const Ids& ids,
                            std::vector<Replacement>& splices);

/// Adds the splices that turn what a frame held into what its live twin holds. Elements that have moved keep their
/// inner text, and new ones are laid out as those around them are.
void add_differences(const XmlNode& frame, std::vector<Replacement>& splices);

}  // namespace v3d::gml
