#include "run/outcome.h"

#include "report/drawing.h"

namespace v3d {

void set_line(Error& error, const Source* source) {
  if (source != nullptr && error.offset != no_offset) error.line = source->line_at(error.offset);
}

void Worker::run(const Job& job, const Source* source, std::vector<Outcome>& outcomes) {
  Errors errors;
  guarded(errors, [&] {
    for (const Feature& feature : job.read()) outcomes.push_back(outcome_of(feature, source, job.line));
  });
  if (errors.empty()) return;
  set_line(errors[0], source);
  Verdict& lost = outcomes.emplace_back().verdict;
  // Our own failure stands for the feature that the job would have given, so that later ones keep their positions.
  if (errors[0].code == Code::unknown_error) lost.type = "GenericObject";
  lost.errors = std::move(errors);
}

Outcome Worker::outcome_of(const Feature& feature, const Source* source, uint64_t line) {
  const Settings& settings = services_.settings;
  Outcome outcome;
  Verdict& verdict = outcome.verdict;
  if (wishes_.is_terrain) {
    verdict.errors = feature.errors;
    for (const Primitive& primitive : feature.primitives)
      std::ranges::copy(primitive.errors, std::back_inserter(verdict.errors));
  } else {
    CheckedFeature checked = check_feature(services_, instances_, feature);
    verdict = std::move(checked.verdict);
    if (settings.wants(Extra::overlap)) outcome.solids = Neighbours::record(feature.frame, checked.parts);
  }
  outcome.crs = feature.crs;
  outcome.notes = feature.notes;

  guarded(verdict.errors, [&] {
    const Context context{services_, feature.frame, Deadline(settings.timeout)};
    if (wishes_.off_files) outcome.off_files = off_files_of(context, feature);
    if (!settings.wants(Extra::terrain)) return;
    if (!wishes_.is_terrain) outcome.footings = footings_of(context, feature, verdict);
    if (wishes_.is_terrain || settings.terrain_file.empty())
      outcome.terrain = terrain_of(context, feature, wishes_.is_terrain);
    Terrain::sort_into_patches(outcome.terrain);
  });
  for_each_error(verdict, [&](Error& error) {
    error.line = line;
    set_line(error, source);
  });
  if (settings.wants(Extra::ids) && source != nullptr) {
    for (const DeclaredId& id : feature.declared_ids)
      outcome.ids.push_back({id.id, id.offset, source->line_at(id.offset)});
  }
  // A check between features may yet make a valid one invalid.
  if (wishes_.drawings && (!verdict.valid() || settings.looks_between_features()))
    verdict.drawing = drawing_of(feature, verdict);
  return outcome;
}

}  // namespace v3d
