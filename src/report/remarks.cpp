#include "report/remarks.h"

#include <string_view>

#include "model/require.h"

namespace v3d {
namespace {

/// Each {} stands for the next detail.
std::string_view pattern_of(Topic topic) {
  switch (topic) {
    case Topic::quotation:
      break;
    case Topic::only_boundary_surfaces:
      return "it has only boundary surfaces; --geom_is_sem_surfaces validates those";
    case Topic::no_known_geometry:
      return "the file has no geometry of a type that can be validated";
    case Topic::no_model_within:
      return "there is no model in {}";
    case Topic::input_changed:
      return "the file was cut short or written to while it was being read, so the rest of it was not validated";
    case Topic::point_cloud:
      return "this {} is a point cloud: it has {} points and no faces";
    case Topic::hole:
      return "a hole with {} corners, {} around and {} in area";
    case Topic::slit:
      return "a slit {} long and without width: a vertex lies on its neighbour's edge, which has no corner there";
    case Topic::crack:
      return "a hairline crack, {} long and up to {} wide";
    case Topic::vertex_on_edge:
      return "a slit ends here: a vertex lies on its neighbour's edge, which has no corner there";
    case Topic::crack_at_vertex:
      return "a hairline crack ends here, which is {} wide at its next corner";
    case Topic::ring_has_collapsed:
      return "under three corners are left once the repeated points, whose 102 is ignored, are dropped";
    case Topic::with_feature:
      return "with feature {}";
    case Topic::id_also_used:
      return "'{}' is also used on line {}";
    case Topic::id_also_used_in:
      return "'{}' is also used elsewhere in {}";
    case Topic::id_also_used_in_file:
      return "'{}' is also used on line {} of {}";
    case Topic::state:
      return "state {}";
    case Topic::transition:
      return "transition {}";
    case Topic::state_is_missing:
      return "its state {} does not exist";
    case Topic::cell_is_missing:
      return "its cell {} does not exist";
    case Topic::transition_is_missing:
      return "its transition {} does not exist";
    case Topic::state_does_not_link_back:
      return "its state {} does not name it";
    case Topic::cell_does_not_link_back:
      return "its cell {} does not name it";
    case Topic::transition_does_not_link_back:
      return "its transition {} does not name it";
    case Topic::not_two_states:
      return "it names {} states, not two";
    case Topic::terrain_is_unreadable:
      return "the terrain {} cannot be read: {}";
    case Topic::terrain_is_empty:
      return "the terrain {} has no TINRelief and is no mesh";
    case Topic::out_of_memory:
      return "out of memory";
    case Topic::beyond_memory_limit:
      return "out of memory: the limit is {} MB, which --memory_limit or the system has set";
    case Topic::out_of_time:
      return "not decided within --timeout";
    case Topic::too_many_near_solids:
      return "over {} pairs of solids are too near to tell apart by their boxes";
    case Topic::instance_shrinks_a_face:
      return "an instance's matrix shrinks a face of its template to nothing";
    case Topic::geos_refused_polygon:
      return "GEOS could not build a polygon";
    case Topic::geos_failed:
      return "GEOS failed on a polygon";
    case Topic::cgal_refused_shell:
      return "CGAL refused a shell";
    case Topic::cgal_failed:
      return "CGAL failed on two solids: {}";
    case Topic::cgal_crashed:
      return "CGAL crashed on two solids (status {})";
    case Topic::report_is_missing:
      return "there is no report of this file; its run has not finished";
    case Topic::skipped_boundary_surfaces:
      return "boundary surface of an object without geometry";
    case Topic::skipped_relief_outline:
      return "outline of a relief component";
    case Topic::skipped_external_template:
      return "implicit geometry in another file";
    case Topic::skipped_instance:
      return "instance of points or lines";
    case Topic::skipped_2d:
      return "two-dimensional {}";
    case Topic::skipped_indoor_geometry:
      return "{} that is not the solid of a cell";
    case Topic::skipped_obj_points:
      return "OBJ points";
    case Topic::skipped_obj_lines:
      return "OBJ lines";
    case Topic::skipped_obj_statement:
      return "unknown OBJ statement";
    case Topic::skipped_ply_edges:
      return "PLY edges";
    case Topic::skipped_rest_of_poly:
      return "rest of a POLY file after the facets that it announces";
    case Topic::skipped_file:
      return "file that is no model";
    case Topic::skipped_file_of_kind:
      return "file that is no model ({})";
    case Topic::cell_without_layer:
      return "cell against those of the layers, since no state puts it in one";
    case Topic::no_terrain_under_building:
      return "building against the terrain, since no TIN lies under it";
    case Topic::no_ground_face:
      return "building against the terrain, since it has no ground face from LoD 1 up";
    case Topic::faulty_part_on_terrain:
      return "building against the terrain, as far as its geometry is invalid";
    case Topic::no_solid_to_overlap:
      return "feature for overlap with others, since it has no solid";
    case Topic::faulty_solid_to_overlap:
      return "feature for overlap with others, as far as its solids are invalid";
    case Topic::no_common_lod:
      return "pair of neighbours for overlap, since they have no solids of a common LoD";
    case Topic::nothing_to_close:
      return "feature for being closed, since it has no surfaces from LoD 1 up";
    case Topic::labels_are_unreadable:
      return "labels of a geometry whose semantics do not fit its boundaries";
    case Topic::labels_of_faulty_primitive:
      return "labels of a primitive that has other faults";
    case Topic::check_is_idle:
      return "input for the check {}, which found nothing that it applies to";
    case Topic::unknown_crs:
      return "The CRS {} is unknown, so its unit is a guess.";
    case Topic::other_unit:
      return "The unit of {} is the {}, and so is that of all tolerances and measures.";
    case Topic::heights_scaled:
      return "The unit of heights is the {}. They were scaled to the {} for the checks.";
    case Topic::northing_first:
      return "Coordinates in {} were read with the northing first. --axis_order xy takes them as they stand.";
    case Topic::axis_order_in_doubt:
      return "{} has its northing first, but the coordinates do not show whether the file does, so they were taken as "
             "they stand. --axis_order yx swaps them.";
    case Topic::too_large_for_degrees:
      return "{} is in degrees but the coordinates are too large for that, so their unit is a guess: metres.";
    case Topic::degrees_latitude_first:
      return "Coordinates are in degrees, latitude first. They were scaled to metres around each feature.";
    case Topic::degrees_longitude_first:
      return "Coordinates are in degrees, longitude first. They were scaled to metres around each feature.";
    case Topic::guessed_latitude_first:
      return "The file names no known CRS; coordinates are guessed to be degrees, latitude first. They were scaled to "
             "metres around each feature.";
    case Topic::guessed_longitude_first:
      return "The file names no known CRS; coordinates are guessed to be degrees, longitude first. They were scaled to "
             "metres around each feature.";
    case Topic::page_of_result:
      return "The reply is one page of a longer result. The other pages were not validated.";
    case Topic::page_of_counted_result:
      return "The reply holds {} of the {} features that its request matches. The others were not validated.";
    case Topic::type_is_ignored:
      return "-p was ignored for {}, which gives the type of each primitive itself.";
    case Topic::decimals_dropped:
      return "A feature is over 140,000 units wide, so fewer than nine of its decimals were used.";
    case Topic::stl_normals_disagree:
      return "Some normals in the STL point against the order of their corners. The order was used.";
    case Topic::different_crss:
      return "The inputs name different CRSs. Their features were compared as the coordinates stand, without "
             "reprojection.";
    case Topic::features_in_different_crss:
      return "Features of one file name different CRSs. Each was validated in its own, but maps and the checks between "
             "features take the coordinates as they stand.";
    case Topic::more_reports:
      return "The folder has reports of {} that the last run did not name. They are included.";
    case Topic::report_kept:
      return "kept the report of {}";
    case Topic::paths_taken:
      return "pairs of solids settled by boxes: {}, by triangles: {}, by cubes: {}, by Nef polyhedra: {}";
  }
  return "{}";
}

}  // namespace

std::string words_of(const Remark& remark) {
  std::string_view pattern = pattern_of(remark.topic);
  std::string words;
  for (const std::string& detail : remark.details) {
    const size_t at = pattern.find("{}");
    REQUIRE(at != std::string_view::npos);
    words.append(pattern.substr(0, at)).append(detail);
    pattern.remove_prefix(at + 2);
  }
  REQUIRE(pattern.find("{}") == std::string_view::npos);
  return words.append(pattern);
}

std::string words_of(const Remarks& remarks) {
  std::string words;
  for (const Remark& remark : remarks) words.append(words.empty() ? "" : ", ").append(words_of(remark));
  return words;
}

uint64_t count_unapplied_checks(const WordedTally& tally) {
  uint64_t count = 0;
  for (auto topic = static_cast<int>(Topic::no_terrain_under_building); topic <= static_cast<int>(Topic::check_is_idle);
       ++topic) {
    const std::string_view pattern = pattern_of(static_cast<Topic>(topic));
    for (const auto& [what, times] : tally) count += what.starts_with(pattern.substr(0, pattern.find('{'))) ? times : 0;
  }
  return count;
}

void add_worded(WordedTally& sums, const Tally& tally) {
  for (const auto& [what, count] : tally) sums[words_of(what)] += count;
}

}  // namespace v3d
