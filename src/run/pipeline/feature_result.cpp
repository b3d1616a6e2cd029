#include "run/pipeline/feature_result.h"

#include "check/cap.h"
#include "model/building_lods.h"
#include "model/format.h"
#include "report/drawing.h"
#include "report/remarks.h"
#include "system/encoding.h"
#include "write/writers.h"

namespace v3d {
namespace {

/// A polygon that cannot be triangulated is written as its outer ring.
std::vector<OffFile> off_files_of(const PreparedFeature& feature) {
  std::vector<OffFile> files;
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.faces().count == 0) continue;
      feature.deadline().check();
      std::string suffix = "." + std::to_string(primitive.index());
      const Place place = shell.place();
      for (const Ref& step : {place.solid, place.shell}) suffix += step ? "." + std::to_string(step.index) : "";
      const OutputMesh mesh = triangle_mesh_of(primitive, shell, feature.given().frame);
      files.push_back(
          {std::move(suffix), write_string([&](Output& output) { format_of_off_files().writer(output, mesh); })});
    }
  }
  return files;
}

}  // namespace

void set_line(Error& error, const Source* source) {
  if (source == nullptr || error.offset == no_offset) return;
  error.line = source->line_at(error.offset);
  error.is_only_line = error.line == 1 && source->has_one_line();
}

void leave_out(FeatureResult& result, LeftOut why) {
  FeatureResult rest;
  Verdict& verdict = result.verdict;
  rest.verdict = {.id = std::move(verdict.id),
                  .type = std::move(verdict.type),
                  .extents = std::move(verdict.extents),
                  .left_out = why};
  rest.terrain = std::move(result.terrain);
  result = std::move(rest);
}

void TaskRunner::run(const ReadTask& task, const Source* source, Patcher* patcher,
                     std::vector<FeatureResult>& results) {
  std::vector<Feature> features;
  try {
    features = task.read();
  } catch (const std::exception& thrown) {
    // Our own failure stands for the feature that the task would have given, so that later ones keep their positions.
    const Error error = error_for(thrown);
    features = only(lost_feature({}, error.code == Code::unknown_error ? "GenericObject" : "", error));
  }
  for (Feature& feature : features) {
    try {
      auto lods = services_.settings.serves_a_contract() ? building_lods_of(feature) : std::nullopt;
      results.push_back(services_.settings.selects() ? result_of_selection(feature, source, patcher, task.line)
                                                     : result_of(feature, source, patcher, task.line));
      results.back().verdict.building_lods = std::move(lods);
      results.back().verdict.id_is_position = feature.id_is_position;
      // Also for a feature that is left out, since that may be why --id did not find it.
      if (has_undecoded_byte(feature.id) || std::ranges::any_of(feature.objects, has_undecoded_byte, &Object::id))
        results.back().notes.push_back(note_on_undecoded_ids());
    } catch (const std::exception& thrown) {
      Verdict lost{.id = std::move(feature.id),
                   .type = std::move(feature.type),
                   .extents = std::move(feature.extents),
                   .borrowed = std::move(feature.borrowed)};
      // Its geometry goes first, since it may be memory that is lacking.
      feature = {};
      lost.errors.push_back(error_for(thrown));
      results.emplace_back().verdict = std::move(lost);
    }
  }
}

FeatureResult TaskRunner::result_of_selection(Feature& feature, const Source* source, Patcher* patcher, uint64_t line) {
  const Settings& settings = services_.settings;
  std::vector<MapTriangle> terrain;
  if (settings.uses_own_terrain()) {
    const Deadline deadline = settings.deadline();
    terrain = terrain_of(PreparedFeature(feature, settings, deadline), false);
    Terrain::sort_into_patches(terrain);
  }
  Selected selected = select(feature, settings);
  FeatureResult result;
  if (selected.left_out == LeftOut::no) {
    result = result_of(feature, source, patcher, line);
    for (const OtherLod& other : feature.other_lods)
      result.verdict.other_lods.push_back({other.offset, other.position});
  } else {
    result.verdict = {
        .id = feature.id, .type = feature.type, .extents = feature.extents, .left_out = selected.left_out};
  }
  result.terrain = std::move(terrain);
  result.selected = std::move(selected);
  return result;
}

FeatureResult TaskRunner::result_of(const Feature& feature, const Source* source, Patcher* patcher, uint64_t line) {
  const Settings& settings = services_.settings;
  FeatureResult result;
  Verdict& verdict = result.verdict;
  Deadline deadline = settings.deadline();
  const PreparedFeature prepared(feature, settings, deadline);
  std::vector<ValidSolids::Origin> solids;
  if (wanted_.is_terrain) {
    verdict.errors = feature.errors;
    for (const Primitive& primitive : feature.primitives)
      std::ranges::copy(primitive.errors, std::back_inserter(verdict.errors));
  } else {
    const bool has_later_use = wanted_.off_files || settings.measures || settings.wants(Extra::terrain);
    CheckedFeature checked = check_feature(services_, instances_, prepared, has_later_use);
    verdict = std::move(checked.verdict);
    if (settings.wants(Extra::overlap)) result.solids = Neighbours::record(feature.frame, checked.parts);
    solids = std::move(checked.parts.origins);
  }
  result.crs = feature.crs;
  result.notes = feature.notes;

  bool has_time = true;
  for_each_error(verdict, [&](const Error& error) { has_time &= !is_out_of_time(error); });
  guarded(verdict.errors, [&] {
    if (!has_time) return;
    if (wanted_.off_files) result.off_files = off_files_of(prepared);
    if (settings.wants(Extra::terrain)) {
      if (!wanted_.is_terrain) result.contacts = ground_contacts_of(settings, prepared, verdict);
      if (wanted_.is_terrain || (settings.uses_own_terrain() && !settings.selects()))
        result.terrain = terrain_of(prepared, wanted_.is_terrain);
      Terrain::sort_into_patches(result.terrain);
    }
    if (!wanted_.is_terrain) result.concerned = count_unapplied(settings, {prepared, solids, result.contacts}, verdict);
  });
  if (settings.measures && !wanted_.is_terrain) {
    // The verdict must not depend on whether it is measured, so that has a time of its own.
    if (has_time) deadline = settings.deadline();
    verdict.figures = figures_of(settings, prepared, verdict, template_sizes_);
  }
  for_each_error(verdict, [&](Error& error) {
    error.line = line;
    set_line(error, source);
    if (is_marked_as_last(error)) result.notes.push_back(note_on_capped_errors());
  });
  if (settings.wants(Extra::ids)) {
    for (const DeclaredId& id : feature.declared_ids) {
      const bool has_line = source != nullptr && id.offset != no_offset;
      result.ids.push_back(
          {id.id, id.offset, has_line ? source->line_at(id.offset) : 0, !has_line || source->has_one_line()});
    }
  }
  if (wanted_.id_hashes) verdict.id_hashes = id_hashes_of(feature);
  if (wanted_.is_revisited && !wanted_.is_revisited(feature.id)) return result;
  if (patcher != nullptr) result.pending = patcher->repair(prepared, verdict);
  // A check between features may yet make a valid one invalid.
  const bool may_get_errors = !result.solids.box.empty() || !result.contacts.empty();
  if (wanted_.drawings &&
      (!verdict.valid() || may_get_errors || !result.ids.empty() || result.pending || wanted_.is_revisited)) {
    // The verdict must not depend on whether it is drawn, so one that takes too long goes without its picture.
    deadline = settings.deadline(has_time ? 1 : 0.25);
    const size_t room = may_get_errors ? corners_in_reserve : corners_on_a_page;
    try {
      verdict.drawing = result.pending && feature.for_repair
                            ? drawing_of({*feature.for_repair, settings, deadline}, verdict, room)
                            : drawing_of(prepared, verdict, room);
    } catch (const Failure& failure) {
      if (!is_out_of_time(failure.error())) throw;
    }
  }
  return result;
}

}  // namespace v3d
