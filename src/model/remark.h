#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <type_traits>
#include <vector>

namespace v3d {

/// What a remark is about, with the details that go with it. report/remarks.cpp has the words.
enum class Topic : uint8_t {
  quotation,  ///< a name from the input, a parser's complaint, or what a stored report said

  // Causes of errors.
  only_boundary_surfaces,
  no_known_geometry,
  no_model_within,  ///< the folder or archive
  input_changed,
  point_cloud,  ///< the format, how many points
  hole,         ///< its corners, perimeter and area
  slit,         ///< its length
  crack,        ///< its length and width
  vertex_on_edge,
  crack_at_vertex,  ///< its width
  ring_has_collapsed,
  with_feature,          ///< its id
  id_also_used,          ///< the id, a line
  id_also_used_in,       ///< the id, a file of one line
  id_also_used_in_file,  ///< the id, a line, a file
  state,                 ///< its id, as for all of the indoor graph
  transition,
  state_is_missing,
  cell_is_missing,
  transition_is_missing,
  state_does_not_link_back,
  cell_does_not_link_back,
  transition_does_not_link_back,
  not_two_states,         ///< how many
  terrain_is_unreadable,  ///< its path, why
  terrain_is_empty,       ///< its path

  // Why a feature is undecided.
  out_of_memory,
  beyond_memory_limit,  ///< in MB
  out_of_time,
  too_many_near_solids,  ///< the limit
  instance_shrinks_a_face,
  geos_refused_polygon,
  geos_failed,
  cgal_refused_shell,
  cgal_failed,   ///< its message
  cgal_crashed,  ///< the worker's exit status
  report_is_missing,

  // What was not validated.
  skipped_boundary_surfaces,
  skipped_relief_outline,
  skipped_external_template,
  skipped_instance,
  skipped_2d,               ///< its type
  skipped_indoor_geometry,  ///< its type
  skipped_obj_points,
  skipped_obj_lines,
  skipped_obj_statement,
  skipped_ply_edges,
  skipped_rest_of_poly,
  skipped_file,
  skipped_file_of_kind,  ///< its extension
  cell_without_layer,

  // Checks that were asked for, and could not be applied. These must stay together.
  no_terrain_under_building,
  no_ground_face,
  faulty_part_on_terrain,
  no_solid_to_overlap,
  faulty_solid_to_overlap,
  no_common_lod,
  nothing_to_close,
  labels_are_unreadable,
  labels_of_faulty_primitive,
  check_is_idle,  ///< its name

  // Notes.
  unknown_crs,            ///< its name
  other_unit,             ///< the CRS, its unit
  heights_scaled,         ///< from which unit, to which
  northing_first,         ///< the CRS
  axis_order_in_doubt,    ///< the CRS
  too_large_for_degrees,  ///< the CRS
  degrees_latitude_first,
  degrees_longitude_first,
  guessed_latitude_first,
  guessed_longitude_first,
  page_of_result,
  page_of_counted_result,  ///< how many features it has, of how many
  type_is_ignored,         ///< the format
  decimals_dropped,
  stl_normals_disagree,
  different_crss,
  features_in_different_crss,
  more_reports,  ///< how many files

  // The log.
  report_kept,  ///< the input
  paths_taken,  ///< the four counts
};

/// Something to tell the user, as facts.
struct Remark {
  Topic topic = Topic::quotation;
  std::vector<std::string> details{};

  auto operator<=>(const Remark&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is implicit
};

using Remarks = std::vector<Remark>;

/// To four significant digits.
std::string rounded(double measure);

/// Each detail is text, a whole number or a measure.
template <class... Details>
Remark remark(Topic topic, const Details&... details) {
  [[maybe_unused]] const auto text = []<class Detail>(const Detail& detail) {
    if constexpr (std::is_integral_v<Detail>) {
      return std::to_string(detail);
    } else if constexpr (std::is_floating_point_v<Detail>) {
      return rounded(detail);
    } else {
      return std::string(detail);
    }
  };
  return {topic, {text(details)...}};
}

inline Remark quotation(std::string_view text) { return remark(Topic::quotation, text); }

/// How often each kind of thing was met.
using Tally = std::map<Remark, uint64_t>;

}  // namespace v3d
