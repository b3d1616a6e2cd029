#include "report/explanations.h"

#include <algorithm>
#include <array>

namespace v3d {
namespace {

constexpr auto table = std::to_array<Explanation>({
    {Code::too_few_points, "Too few points", "A ring has fewer than three corners, so it cannot enclose an area.",
     "Remove the ring, or restore the corners that were lost when the model was simplified or exported."},
    {Code::consecutive_points_same, "Repeated point",
     "Two corners that follow each other in a ring are the same point, or closer than the snap tolerance.",
     "Delete one of the two. If the short edge is real, validate with a smaller --snap_tol."},
    {Code::ring_not_closed, "Ring not closed", "A ring does not end where it began, as GML and JSON-FG require.",
     "Repeat the first point at the end of the ring."},
    {Code::ring_self_intersection, "Ring crosses itself",
     "A ring crosses or touches itself, or has collapsed to a line.",
     "Put the corners in order around the face, cut off spikes, and turn a loop into a hole or a polygon of its own. "
     "Remove faces without area."},
    {Code::intersection_rings, "Rings cross", "Two rings of a polygon cross, or run along each other.",
     "Move the hole inside the outline, merge holes that overlap, or make a hole at the edge a notch in the outline."},
    {Code::duplicated_rings, "Ring given twice", "A polygon has the same ring twice.", "Delete the copy."},
    {Code::non_planar_polygon_distance_plane, "Polygon not flat",
     "A polygon is not flat: a corner lies too far from the plane that fits the polygon best.",
     "Split the polygon into triangles or flat pieces, or move the corner onto the plane. Raise --planarity_d2p_tol if "
     "the data was never meant to be this exact."},
    {Code::non_planar_polygon_normals_deviation, "Fold in a polygon",
     "A polygon has a small fold: it stays near its plane, but parts of it face in different directions.",
     "Look for corners a few millimetres apart at different heights, and merge them or split the polygon at the fold."},
    {Code::polygon_interior_disconnected, "Polygon cut in pieces",
     "Holes that touch each other or the outline cut a polygon into separate pieces.",
     "Write each piece as a polygon of its own."},
    {Code::inner_ring_outside, "Hole outside its polygon", "A hole lies outside the polygon that it belongs to.",
     "Give the hole to the right polygon, or write it as a polygon of its own. Check that the outline comes first."},
    {Code::inner_rings_nested, "Hole in a hole", "A hole lies inside another hole.",
     "Delete the inner one, or write it as a polygon of its own if it is an island."},
    {Code::orientation_rings_same, "Hole runs the wrong way",
     "A hole runs in the same direction as the outline of its polygon.", "Reverse the order of the hole's points."},
    {Code::not_valid_2_manifold, "Not a proper surface",
     "The polygons do not form a proper surface, for a reason that no other code names.",
     "Rebuild the shell, and send the file to the developers: they would like to name the reason."},
    {Code::too_few_polygons, "Too few polygons", "A shell has fewer than four polygons, too few to enclose a volume.",
     "Add the missing faces, or store the geometry as a MultiSurface."},
    {Code::shell_not_closed, "Shell not closed", "A shell has a hole or a slit, so it is not watertight.",
     "Fill the outline with a polygon; often the floor is missing. For a slit without width, give the faces on both "
     "sides the same corners, or raise --snap_tol."},
    {Code::non_manifold_case, "Non-manifold edge or corner",
     "More than two polygons meet in an edge, or parts of the surface hang together by a single point.",
     "Remove inner walls and doubled faces. Make volumes that touch only in an edge or a point separate solids."},
    {Code::multiple_connected_components, "Loose pieces", "The polygons form separate pieces that share no edge.",
     "Make each piece a solid or surface of its own, and a cavity an inner shell. Delete stray polygons."},
    {Code::shell_self_intersection, "Shell cuts itself",
     "Two polygons of a shell cut through or touch each other away from the edges and corners that they share.",
     "Cut the polygons where they meet and drop what is inside, or move the corner that sticks through."},
    {Code::polygon_wrong_orientation, "Flipped polygon", "A polygon faces the other way than its neighbours.",
     "Reverse the order of its points, so that they run counter-clockwise seen from outside."},
    {Code::intersection_shells, "Shells intersect", "Two shells of a solid overlap, nest or share part of a face.",
     "Merge cavities that meet. Model a cavity that reaches the outside as a dent in the outer shell."},
    {Code::duplicated_shells, "Shell given twice", "A solid has the same shell twice.", "Delete the copy."},
    {Code::inner_shell_outside, "Cavity outside its solid", "A cavity lies outside its solid.",
     "Make it a solid of its own, or give it to the right solid. Check that the outer shell comes first."},
    {Code::solid_interior_disconnected, "Solid cut in pieces",
     "Cavities that touch each other or the outer shell cut a solid into separate pieces.",
     "Write each piece as a solid of its own."},
    {Code::wrong_orientation_shell, "Shell inside out",
     "A shell is inside out: an outer shell must face outward, a cavity's shell into the cavity.",
     "Reverse every polygon of the shell. If all solids have this error, the file may give north before east: see "
     "--axis_order."},
    {Code::intersection_solids, "Solids overlap", "Two solids of a CompositeSolid take up the same space.",
     "Subtract one from the other so that they only share a face. Allow small overlaps with --overlap_tol."},
    {Code::duplicated_solids, "Solid given twice", "A CompositeSolid has the same solid twice.", "Delete the copy."},
    {Code::disconnected_solids, "Solids not joined",
     "The solids of a CompositeSolid do not form one body: some share no face with the rest.",
     "Close the gap, or store them as a MultiSolid. Allow small gaps with --overlap_tol."},
    {Code::buildingparts_overlap, "Building parts overlap",
     "Two parts of a building take up the same space at the same level of detail.",
     "Give both parts the same corners along their common wall, or subtract one from the other. Allow small overlaps "
     "with --overlap_tol."},
    {Code::cityobject_has_no_geometry, "No geometry", "A city object has no geometry of its own.",
     "Add a Solid or a MultiSurface. If the object has only boundary surfaces, validate those with "
     "--geom_is_sem_surfaces."},
    {Code::features_overlap, "Features overlap", "Two features take up the same space at the same level of detail.",
     "Remove the duplicate, or trim one against the other. Allow small overlaps with --overlap_tol."},
    {Code::surface_not_in_solid, "Surface not in the solid",
     "A wall, roof or other labelled surface is not a face of the object's solid.",
     "Let the solid refer to the labelled polygons. Model an overhang as an installation."},
    {Code::floats_above_terrain, "Floats above the terrain",
     "The ground face of a building is above the terrain, which leaves a gap under it.",
     "Extend the walls down to the lowest point of the terrain. Check that both use the same height datum."},
    {Code::buried_in_terrain, "Buried in the terrain", "The top of a building is below the terrain.",
     "Check the building's height, and that both use the same height datum."},
    {Code::semantic_orientation, "Label does not fit the slope",
     "A surface faces in a direction that does not suit its label, such as a roof that faces down.",
     "Correct the label, or reverse the polygon if it is inside out."},
    {Code::cells_overlap, "Cells overlap", "Two cells of an indoor model take up the same space.",
     "Trim one against the other. Allow small overlaps with --overlap_tol."},
    {Code::dual_vertex_outside_cell, "State outside its cell",
     "The point of a state lies outside the cell that it stands for.",
     "Move the point into the cell; the centre of a concave room is often outside it."},
    {Code::primal_dual_xlinks_error, "Broken link",
     "A link between cells, states and transitions leads nowhere or is not returned.",
     "Make each cell and its state name each other, and each transition name its two states."},
    {Code::primal_dual_adjacencies_inconsistent, "Joined cells not adjacent",
     "A transition joins two cells that are not next to each other.",
     "Model the door or wall between them as a cell, or remove the transition. Allow small gaps with --overlap_tol."},
    {Code::invalid_input_file, "Damaged input",
     "The input is damaged, or breaks the rules of its format, at the place named.",
     "Correct it there, or export or download the file again."},
    {Code::empty_primitive, "Empty primitive", "A solid, shell or surface has nothing in it.",
     "Remove the empty element, or export the object again."},
    {Code::wrong_input_parameters, "Wrong parameters", "An option has a value that cannot be used.",
     "See val3dity --help."},
    {Code::format_not_supported, "Not supported", "The format, its version or a type of geometry is not supported.",
     "Check that it is the right file. If so, convert it to a supported format, with curves replaced by straight "
     "edges."},
    {Code::duplicate_id, "Duplicate id", "An id is used more than once.",
     "Give each object an id of its own, or remove the object that was delivered twice."},
    {Code::unknown_error, "Undecided",
     "The validator failed or ran out of time, so the feature is undecided. The data may well be valid.",
     "Try again with a longer --timeout. If it fails again, send the feature to the developers."},
});

}  // namespace

const Explanation& explanation_of(Code code) { return *std::ranges::find(table, code, &Explanation::code); }

std::string explanation_text(Code code) {
  const Explanation& words = explanation_of(code);
  return std::to_string(number(code)) + " -- " + std::string(info(code).name) + "\n\n" + std::string(words.title) +
         ". " + std::string(words.meaning) + "\n\nUsual cure: " + std::string(words.cure) + "\n";
}

}  // namespace v3d
