#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/decimal.h"

namespace v3d {

/// What a remark is about. Only remarks on which something is decided, and those that are part of a verdict, have a
/// topic. report/remarks.cpp has the words of each, and the name under which a report folder stores it.
enum class Topic : uint8_t {
  sentence,  ///< none: its one detail is what it says

  // Sentences too, by which the program knows a failure again.
  out_of_time,
  link_leads_nowhere,
  input_changed,
  report_is_missing,
  report_is_stale,

  // What the checks add to an error code.
  only_boundary_surfaces,
  no_known_geometry,
  hole,
  slit,
  crack,
  vertex_on_edge,
  crack_at_vertex,
  ring_has_collapsed,
  with_feature,
  id_also_used,
  id_also_used_in,
  id_also_used_in_file,
  state,
  transition,
  state_is_missing,
  cell_is_missing,
  transition_is_missing,
  state_does_not_link_back,
  cell_does_not_link_back,
  transition_does_not_link_back,
  not_two_states,
  search_stopped,

  // What was seen and not validated.
  skipped_boundary_surfaces,
  skipped_relief_outline,
  skipped_external_template,
  skipped_instance,
  skipped_2d,
  skipped_indoor_geometry,
  skipped_obj_points,
  skipped_obj_lines,
  skipped_obj_statement,
  skipped_ply_edges,
  skipped_rest_of_poly,
  skipped_file,
  skipped_file_of_kind,
  skipped_hidden,
  cell_without_layer,
  feature_not_selected,
  feature_without_lod,
  geometry_of_other_lod,
  skipped_prism_over,
  skipped_bottomless_prism,
  row_without_geometry,
  layer_without_geometry,
  layer_not_selected,
  row_not_selected,
  line_above_header,
  table_among_models,

  // Checks that were asked for, and could not be applied. These come last.
  no_terrain_under_building,
  no_ground_face,
  faulty_part_on_terrain,
  no_solid_to_overlap,
  faulty_solid_to_overlap,
  no_common_lod,
  nothing_to_close,
  labels_are_unreadable,
  labels_of_faulty_primitive,
  check_is_idle,
  tile_not_compared,
};

constexpr bool is_unapplied_check(Topic topic) { return topic >= Topic::no_terrain_under_building; }

/// Something to tell the user: a finished sentence, or a topic with a detail for each {} in its words.
struct Remark {
  Remark() = default;
  Remark(std::string sentence) : details{std::move(sentence)} {}
  Remark(const char* sentence) : details{sentence} {}
  Remark(Topic about, const auto&... values) : topic(about), details{detail_of(values)...} {}

  std::strong_ordering operator<=>(const Remark&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is implicit

  Topic topic = Topic::sentence;
  std::vector<std::string> details;

 private:
  static std::string detail_of(std::string_view text) { return std::string(text); }
  static std::string detail_of(std::integral auto number) { return std::to_string(number); }
  static std::string detail_of(double measure) { return rounded(measure); }
};

using Remarks = std::vector<Remark>;

/// How often each kind of thing was met.
using Tally = std::map<Remark, uint64_t>;

/// Sentences on how an input was taken or an output written. They are only shown.
using Notes = std::vector<std::string>;

}  // namespace v3d
