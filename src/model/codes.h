#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace v3d {

enum class Code : uint16_t {
  too_few_points = 101,
  consecutive_points_same = 102,
  ring_not_closed = 103,
  ring_self_intersection = 104,
  intersection_rings = 201,
  duplicated_rings = 202,
  non_planar_polygon_distance_plane = 203,
  non_planar_polygon_normals_deviation = 204,
  polygon_interior_disconnected = 205,
  inner_ring_outside = 206,
  inner_rings_nested = 207,
  orientation_rings_same = 208,
  not_valid_2_manifold = 300,
  too_few_polygons = 301,
  shell_not_closed = 302,
  non_manifold_case = 303,
  multiple_connected_components = 305,
  shell_self_intersection = 306,
  polygon_wrong_orientation = 307,
  intersection_shells = 401,
  duplicated_shells = 402,
  inner_shell_outside = 403,
  solid_interior_disconnected = 404,
  wrong_orientation_shell = 405,
  intersection_solids = 501,
  duplicated_solids = 502,
  disconnected_solids = 503,
  buildingparts_overlap = 601,
  cityobject_has_no_geometry = 609,
  features_overlap = 614,
  surface_not_in_solid = 617,
  floats_above_terrain = 621,
  buried_in_terrain = 622,
  semantic_orientation = 631,
  cells_overlap = 701,
  dual_vertex_outside_cell = 702,
  primal_dual_xlinks_error = 703,
  primal_dual_adjacencies_inconsistent = 704,
  invalid_input_file = 901,
  empty_primitive = 902,
  wrong_input_parameters = 903,
  format_not_supported = 904,
  duplicate_id = 907,
  unknown_error = 999,
};

/// What a fault is a fault of. Those up to `parts` are the stages of validation, each of which assumes that the ones
/// before it found nothing.
enum class Level : uint8_t {
  polygon,  ///< or one of its rings
  shell,
  solid,
  composite,
  parts,    ///< how the parts of a building, or the cells of an indoor model, lie to each other
  feature,  ///< the extra checks, and a feature without geometry
  input,
};

constexpr std::array<std::string_view, 7> level_names{"polygon", "shell",   "solid", "composite",
                                                      "parts",   "feature", "input"};
constexpr std::string_view name_of(Level level) { return level_names[static_cast<size_t>(level)]; }

struct CodeInfo {
  Code code;
  Level level;
  std::string_view name;  ///< as the original has it
};

constexpr int number(Code code) { return static_cast<int>(code); }

/// Every code, in ascending order.
std::span<const CodeInfo> all_codes();

/// The entry with this number, or nullptr.
const CodeInfo* find_code(int number);

/// The code that "405" names, or all those of "3xx".
std::vector<Code> codes_matching(std::string_view pattern);

inline const CodeInfo& info(Code code) { return *find_code(number(code)); }
inline Level level_of(Code code) { return info(code).level; }

/// Whether only an indoor model can have it.
constexpr bool is_indoor_code(Code code) {
  return code >= Code::cells_overlap && code <= Code::primal_dual_adjacencies_inconsistent;
}

/// Whether an error with this code stands for some of the input that got no verdict.
inline bool leaves_input_unread(Code code) {
  return level_of(code) == Level::input && code != Code::empty_primitive && code != Code::duplicate_id;
}

}  // namespace v3d
