#include "run/pipeline/between_features.h"

#include <algorithm>
#include <functional>

#include "model/crs.h"

namespace v3d {

void BetweenFeatures::add(const Subject& subject, const FeatureResult& result) {
  neighbours.add(subject, result.verdict.id, result.solids);
  terrain.add_building(subject, result.contacts);
  terrain.add_triangles(subject.file, result.terrain);
  ids.add(subject, result.ids);
}

void BetweenFeatures::finish(const Services& services, const SharedTin* tin, Results& results) {
  const Settings& settings = services.settings;
  const Amend amend = [&](const Subject& subject, Error error) {
    if (settings.ignores(error.code)) return;
    if (subject.feature < 0) {
      results.files[subject.file].errors.push_back(std::move(error));
    } else {
      results.spool.amend(subject.feature, error);
    }
  };
  std::vector<std::string> names;
  std::vector<std::string_view> systems;
  for (const FileVerdict& file : results.files) {
    names.push_back(file.name);
    if (!file.crs.empty()) systems.emplace_back(file.crs);
  }
  if (settings.wants(Extra::overlap) &&
      std::ranges::adjacent_find(systems, std::not_fn(is_same_on_map)) != systems.end()) {
    results.run_notes.push_back(
        "The inputs name different CRSs. Their features were compared as the coordinates stand, without reprojection.");
  }
  for (const auto& [file, count] : neighbours.finish(services, amend))
    results.files[file].not_validated[Topic::no_common_lod] += count;
  if (neighbours.has_stopped_early && !settings.ignores(Code::features_overlap))
    results.run_notes.push_back(note_on_capped_errors());
  for (const auto& [file, count] : terrain.finish(settings, tin, amend))
    results.files[file].not_validated[Topic::no_terrain_under_building] += count;
  ids.finish(names, amend);
}

}  // namespace v3d
