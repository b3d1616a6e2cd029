#include "model/codes.h"

#include <algorithm>
#include <array>
#include <string>

namespace v3d {
namespace {

constexpr auto code_table = std::to_array<CodeInfo>({
    {Code::too_few_points, Level::polygon, "TOO_FEW_POINTS"},
    {Code::consecutive_points_same, Level::polygon, "CONSECUTIVE_POINTS_SAME"},
    {Code::ring_not_closed, Level::polygon, "RING_NOT_CLOSED"},
    {Code::ring_self_intersection, Level::polygon, "RING_SELF_INTERSECTION"},
    {Code::intersection_rings, Level::polygon, "INTERSECTION_RINGS"},
    {Code::duplicated_rings, Level::polygon, "DUPLICATED_RINGS"},
    {Code::non_planar_polygon_distance_plane, Level::polygon, "NON_PLANAR_POLYGON_DISTANCE_PLANE"},
    {Code::non_planar_polygon_normals_deviation, Level::polygon, "NON_PLANAR_POLYGON_NORMALS_DEVIATION"},
    {Code::polygon_interior_disconnected, Level::polygon, "POLYGON_INTERIOR_DISCONNECTED"},
    {Code::inner_ring_outside, Level::polygon, "INNER_RING_OUTSIDE"},
    {Code::inner_rings_nested, Level::polygon, "INNER_RINGS_NESTED"},
    {Code::orientation_rings_same, Level::polygon, "ORIENTATION_RINGS_SAME"},
    {Code::not_valid_2_manifold, Level::shell, "NOT_VALID_2_MANIFOLD"},
    {Code::too_few_polygons, Level::shell, "TOO_FEW_POLYGONS"},
    {Code::shell_not_closed, Level::shell, "SHELL_NOT_CLOSED"},
    {Code::non_manifold_case, Level::shell, "NON_MANIFOLD_CASE"},
    {Code::multiple_connected_components, Level::shell, "MULTIPLE_CONNECTED_COMPONENTS"},
    {Code::shell_self_intersection, Level::shell, "SHELL_SELF_INTERSECTION"},
    {Code::polygon_wrong_orientation, Level::shell, "POLYGON_WRONG_ORIENTATION"},
    {Code::intersection_shells, Level::solid, "INTERSECTION_SHELLS"},
    {Code::duplicated_shells, Level::solid, "DUPLICATED_SHELLS"},
    {Code::inner_shell_outside, Level::solid, "INNER_SHELL_OUTSIDE"},
    {Code::solid_interior_disconnected, Level::solid, "SOLID_INTERIOR_DISCONNECTED"},
    {Code::wrong_orientation_shell, Level::solid, "WRONG_ORIENTATION_SHELL"},
    {Code::intersection_solids, Level::composite, "INTERSECTION_SOLIDS"},
    {Code::duplicated_solids, Level::composite, "DUPLICATED_SOLIDS"},
    {Code::disconnected_solids, Level::composite, "DISCONNECTED_SOLIDS"},
    {Code::buildingparts_overlap, Level::parts, "BUILDINGPARTS_OVERLAP"},
    {Code::cityobject_has_no_geometry, Level::feature, "CITYOBJECT_HAS_NO_GEOMETRY"},
    {Code::features_overlap, Level::feature, "FEATURES_OVERLAP"},
    {Code::surface_not_in_solid, Level::feature, "SURFACE_NOT_IN_SOLID"},
    {Code::floats_above_terrain, Level::feature, "FLOATS_ABOVE_TERRAIN"},
    {Code::buried_in_terrain, Level::feature, "BURIED_IN_TERRAIN"},
    {Code::semantic_orientation, Level::feature, "SEMANTIC_ORIENTATION"},
    {Code::cells_overlap, Level::parts, "CELLS_OVERLAP"},
    {Code::dual_vertex_outside_cell, Level::parts, "DUAL_VERTEX_OUTSIDE_CELL"},
    {Code::primal_dual_xlinks_error, Level::parts, "PRIMAL_DUAL_XLINKS_ERROR"},
    {Code::primal_dual_adjacencies_inconsistent, Level::parts, "PRIMAL_DUAL_ADJACENCIES_INCONSISTENT"},
    {Code::invalid_input_file, Level::input, "INVALID_INPUT_FILE"},
    {Code::empty_primitive, Level::input, "EMPTY_PRIMITIVE"},
    {Code::wrong_input_parameters, Level::input, "WRONG_INPUT_PARAMETERS"},
    {Code::format_not_supported, Level::input, "FORMAT_NOT_SUPPORTED"},
    {Code::duplicate_id, Level::input, "DUPLICATE_ID"},
    {Code::unknown_error, Level::input, "UNKNOWN_ERROR"},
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
      std::ranges::lower_bound(code_table, number, {}, [](const CodeInfo& entry) { return v3d::number(entry.code); });
  return found != code_table.end() && v3d::number(found->code) == number ? found : nullptr;
}

}  // namespace v3d
