#include "report/remarks.h"

#include <fmt/args.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/limits.h"

namespace v3d {
namespace {

struct TopicWords {
  Topic topic;
  std::string_view pattern;  ///< each {} stands for the next detail

  /// Of what a tally counts. Report folders store it and contracts decide on it, so the words may change, but not a
  /// name or its number of details.
  std::string_view stored_name{};
};

constexpr auto topic_words = std::to_array<TopicWords>({
    {Topic::only_boundary_surfaces, "it has only boundary surfaces; --geom_is_sem_surfaces validates those"},
    {Topic::no_known_geometry, "the file has no geometry of a type that can be validated"},
    {Topic::hole, "a hole with {} corners, {} around and {} in area"},
    {Topic::slit, "a slit {} long and without width: a vertex lies on its neighbour's edge, which has no corner there"},
    {Topic::crack, "a hairline crack, {} long and up to {} wide"},
    {Topic::vertex_on_edge, "a slit ends here: a vertex lies on its neighbour's edge, which has no corner there"},
    {Topic::crack_at_vertex, "a hairline crack ends here, which is {} wide at its next corner"},
    {Topic::ring_has_collapsed,
     "under three corners are left once the repeated points, whose 102 is ignored, are dropped"},
    {Topic::with_feature, "with feature {}"},
    {Topic::id_also_used, "'{}' is also used on line {}"},
    {Topic::id_also_used_in, "'{}' is also used elsewhere in {}"},
    {Topic::id_also_used_in_file, "'{}' is also used on line {} of {}"},
    {Topic::state, "state {}"},
    {Topic::transition, "transition {}"},
    {Topic::state_is_missing, "its state {} does not exist"},
    {Topic::cell_is_missing, "its cell {} does not exist"},
    {Topic::transition_is_missing, "its transition {} does not exist"},
    {Topic::state_does_not_link_back, "its state {} does not name it"},
    {Topic::cell_does_not_link_back, "its cell {} does not name it"},
    {Topic::transition_does_not_link_back, "its transition {} does not name it"},
    {Topic::not_two_states, "it names {} states, not two"},
    {Topic::search_stopped, "the search stopped past {} errors of this code, so there may be more"},

    {Topic::skipped_boundary_surfaces, "boundary surface of an object without geometry", "skipped_boundary_surfaces"},
    {Topic::skipped_relief_outline, "outline of a relief component", "skipped_relief_outline"},
    {Topic::skipped_external_template, "implicit geometry in another file", "skipped_external_template"},
    {Topic::skipped_instance, "instance of points or lines", "skipped_instance"},
    {Topic::skipped_2d, "two-dimensional {}", "skipped_2d"},
    {Topic::skipped_indoor_geometry, "{} that is not the solid of a cell", "skipped_indoor_geometry"},
    {Topic::skipped_obj_points, "OBJ points", "skipped_obj_points"},
    {Topic::skipped_obj_lines, "OBJ lines", "skipped_obj_lines"},
    {Topic::skipped_obj_statement, "unknown OBJ statement", "skipped_obj_statement"},
    {Topic::skipped_ply_edges, "PLY edges", "skipped_ply_edges"},
    {Topic::skipped_rest_of_poly, "rest of a POLY file after the facets that it announces", "skipped_rest_of_poly"},
    {Topic::skipped_file, "file that is no model", "skipped_file"},
    {Topic::skipped_file_of_kind, "file that is no model ({})", "skipped_file_of_kind"},
    {Topic::skipped_hidden, "hidden folder, or hidden file with the name of a model", "skipped_hidden"},
    {Topic::cell_without_layer, "cell against those of the layers, since no state puts it in one",
     "cell_without_layer"},
    {Topic::feature_not_selected, "feature that --id or --type leaves out", "feature_not_selected"},
    {Topic::feature_without_lod, "feature that has nothing of the LoD in --lod", "feature_without_lod"},
    {Topic::geometry_of_other_lod, "geometry that --lod leaves out", "geometry_of_other_lod"},
    {Topic::skipped_prism_over, "Prism over a {}", "skipped_prism_over"},
    {Topic::skipped_bottomless_prism, "Prism without a 'lower'", "skipped_bottomless_prism"},
    {Topic::row_without_geometry, "row without geometry", "row_without_geometry"},
    {Topic::layer_without_geometry, "layer without geometry", "layer_without_geometry"},
    {Topic::layer_not_selected, "layer that --layer leaves out", "layer_not_selected"},
    {Topic::row_not_selected, "row that --where leaves out", "row_not_selected"},
    {Topic::line_above_header, "line above the header of a table", "line_above_header"},
    {Topic::table_among_models, "table beside other models", "table_among_models"},

    {Topic::no_terrain_under_building, "building against the terrain, since no TIN lies under it",
     "no_terrain_under_building"},
    {Topic::no_ground_face, "building against the terrain, since it has no ground face from LoD 1 up",
     "no_ground_face"},
    {Topic::faulty_part_on_terrain, "building against the terrain, as far as its geometry is invalid",
     "faulty_part_on_terrain"},
    {Topic::no_solid_to_overlap, "feature for overlap with others, since it has no solid", "no_solid_to_overlap"},
    {Topic::faulty_solid_to_overlap, "feature for overlap with others, as far as its solids are invalid",
     "faulty_solid_to_overlap"},
    {Topic::no_common_lod, "pair of neighbours for overlap, since they have no solids of a common LoD",
     "no_common_lod"},
    {Topic::nothing_to_close, "feature for being closed, since it has no surfaces from LoD 1 up", "nothing_to_close"},
    {Topic::labels_are_unreadable, "labels of a geometry whose semantics do not fit its boundaries",
     "labels_are_unreadable"},
    {Topic::labels_of_faulty_primitive, "labels of a primitive that has other faults", "labels_of_faulty_primitive"},
    {Topic::check_is_idle, "input for the check {}, which found nothing that it applies to", "check_is_idle"},
    {Topic::tile_not_compared, "input against the others, since its report is of release 3.0 or of a repair",
     "tile_not_compared"},
});

constexpr size_t first_worded_topic = static_cast<size_t>(topic_words[0].topic);

consteval bool is_in_order_of_topics() {
  for (size_t row = 0; row < topic_words.size(); ++row) {
    if (static_cast<size_t>(topic_words[row].topic) != first_worded_topic + row) return false;
  }
  return true;
}
static_assert(is_in_order_of_topics());

TopicWords words_for(Topic topic) {
  const auto number = static_cast<size_t>(topic);
  return number < first_worded_topic ? TopicWords{topic, "{}"} : topic_words.at(number - first_worded_topic);
}

}  // namespace

std::string words_of(const Remark& remark) {
  fmt::dynamic_format_arg_store<fmt::format_context> details;
  for (const std::string& detail : remark.details) details.push_back(std::string_view(detail));
  return fmt::vformat(words_for(remark.topic).pattern, details);
}

std::string words_of(const Remarks& remarks) {
  std::string words;
  for (const Remark& remark : remarks) words.append(words.empty() ? "" : ", ").append(words_of(remark));
  return words;
}

std::string note_on_undecoded_ids() {
  return "Some ids are not UTF-8, and are shown by their bytes; save the file as UTF-8, or declare its encoding.";
}

std::string note_on_capped_errors() {
  return fmt::format(
      "Some geometry has over {} errors of one code. The search for more stopped there, so their count may be too low.",
      limits::errors_of_a_code);
}

std::string diagnostic_line(std::string_view words) { return std::string(diagnostic_prefix).append(words) + "\n"; }

std::string_view stored_name_of(const Remark& remark) { return words_for(remark.topic).stored_name; }

std::optional<Remark> remark_stored_as(std::string_view name, std::vector<std::string> details) {
  const auto* row = std::ranges::find(topic_words, name, &TopicWords::stored_name);
  if (name.empty() || row == topic_words.end() || std::ranges::count(row->pattern, '{') != std::ssize(details))
    return std::nullopt;
  Remark remark(row->topic);
  remark.details = std::move(details);
  return remark;
}

uint64_t count_unapplied_checks(const Tally& tally) {
  uint64_t count = 0;
  for (const auto& [what, times] : tally) {
    if (is_unapplied_check(what.topic)) count += times;
  }
  return count;
}

WordedTally worded(const Tally& tally) {
  WordedTally sums;
  for (const auto& [what, count] : tally) sums[words_of(what)] += count;
  return sums;
}

Tally with_names(const Tally& stored, const TallyNames& names) {
  Tally tally;
  for (const auto& [sentence, count] : stored) {
    const auto named = names.find(words_of(sentence));
    tally[named == names.end() ? sentence : named->second] += count;
  }
  return tally;
}

}  // namespace v3d
