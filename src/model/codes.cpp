#include "model/codes.h"

#include <algorithm>
#include <array>
#include <string>

namespace v3d {
namespace {

constexpr auto code_table = std::to_array<CodeInfo>({
    {Code::too_few_points, "TOO_FEW_POINTS"},
    {Code::consecutive_points_same, "CONSECUTIVE_POINTS_SAME"},
    {Code::ring_not_closed, "RING_NOT_CLOSED"},
    {Code::ring_self_intersection, "RING_SELF_INTERSECTION"},
    {Code::intersection_rings, "INTERSECTION_RINGS"},
    {Code::duplicated_rings, "DUPLICATED_RINGS"},
    {Code::non_planar_polygon_distance_plane, "NON_PLANAR_POLYGON_DISTANCE_PLANE"},
    {Code::non_planar_polygon_normals_deviation, "NON_PLANAR_POLYGON_NORMALS_DEVIATION"},
    {Code::polygon_interior_disconnected, "POLYGON_INTERIOR_DISCONNECTED"},
    {Code::inner_ring_outside, "INNER_RING_OUTSIDE"},
    {Code::inner_rings_nested, "INNER_RINGS_NESTED"},
    {Code::orientation_rings_same, "ORIENTATION_RINGS_SAME"},
    {Code::not_valid_2_manifold, "NOT_VALID_2_MANIFOLD"},
    {Code::too_few_polygons, "TOO_FEW_POLYGONS"},
    {Code::shell_not_closed, "SHELL_NOT_CLOSED"},
    {Code::non_manifold_case, "NON_MANIFOLD_CASE"},
    {Code::multiple_connected_components, "MULTIPLE_CONNECTED_COMPONENTS"},
    {Code::shell_self_intersection, "SHELL_SELF_INTERSECTION"},
    {Code::polygon_wrong_orientation, "POLYGON_WRONG_ORIENTATION"},
    {Code::intersection_shells, "INTERSECTION_SHELLS"},
    {Code::duplicated_shells, "DUPLICATED_SHELLS"},
    {Code::inner_shell_outside, "INNER_SHELL_OUTSIDE"},
    {Code::solid_interior_disconnected, "SOLID_INTERIOR_DISCONNECTED"},
    {Code::wrong_orientation_shell, "WRONG_ORIENTATION_SHELL"},
    {Code::intersection_solids, "INTERSECTION_SOLIDS"},
    {Code::duplicated_solids, "DUPLICATED_SOLIDS"},
    {Code::disconnected_solids, "DISCONNECTED_SOLIDS"},
    {Code::buildingparts_overlap, "BUILDINGPARTS_OVERLAP"},
    {Code::cityobject_has_no_geometry, "CITYOBJECT_HAS_NO_GEOMETRY"},
    {Code::features_overlap, "FEATURES_OVERLAP"},
    {Code::surface_not_in_solid, "SURFACE_NOT_IN_SOLID"},
    {Code::floats_above_terrain, "FLOATS_ABOVE_TERRAIN"},
    {Code::buried_in_terrain, "BURIED_IN_TERRAIN"},
    {Code::semantic_orientation, "SEMANTIC_ORIENTATION"},
    {Code::cells_overlap, "CELLS_OVERLAP"},
    {Code::dual_vertex_outside_cell, "DUAL_VERTEX_OUTSIDE_CELL"},
    {Code::primal_dual_xlinks_error, "PRIMAL_DUAL_XLINKS_ERROR"},
    {Code::primal_dual_adjacencies_inconsistent, "PRIMAL_DUAL_ADJACENCIES_INCONSISTENT"},
    {Code::invalid_input_file, "INVALID_INPUT_FILE"},
    {Code::empty_primitive, "EMPTY_PRIMITIVE"},
    {Code::wrong_input_parameters, "WRONG_INPUT_PARAMETERS"},
    {Code::format_not_supported, "FORMAT_NOT_SUPPORTED"},
    {Code::duplicate_id, "DUPLICATE_ID"},
    {Code::unknown_error, "UNKNOWN_ERROR"},
});

}  // namespace

std::span<const CodeInfo> all_codes() { return code_table; }

std::vector<Code> codes_matching(std::string_view pattern) {
  std::vector<Code> codes;
  for (const CodeInfo& entry : code_table) {
    const std::string digits = std::to_string(number(entry.code));
    if (pattern == digits || pattern == digits.substr(0, 1) + "xx") codes.push_back(entry.code);
  }
  return codes;
}

const CodeInfo* find_code(int number) {
  const auto* found =
      std::ranges::find(code_table, number, [](const CodeInfo& entry) { return v3d::number(entry.code); });
  return found == code_table.end() ? nullptr : found;
}

}  // namespace v3d
