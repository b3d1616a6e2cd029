#include "run/pipeline/validation.h"

#include "run/pipeline/between_features.h"

namespace v3d {

Results validate(const Listing& listing, const Services& services, const RunOptions& options) {
  Results results;
  results.settings = services.settings;
  results.input_name = listing.name;
  results.many = listing.many;
  results.passed_over = listing.passed_over;
  std::optional<BetweenFeatures> between;
  if (services.settings.looks_between_features()) between.emplace();
  TerrainFile own_terrain(services);
  const SharedTin* tin = (options.terrain != nullptr ? *options.terrain : own_terrain).tin();

  Receiver receiver{.opened = options.on_opened, .advanced = options.on_advanced};
  receiver.result = [&](FeatureResult&& result) {
    const bool is_left_out = result.verdict.left_out != LeftOut::no;
    const bool is_feature = !result.verdict.type.empty() && !is_left_out;
    const int64_t position = is_feature ? static_cast<int64_t>(results.totals.features.total) : -1;
    if (between) between->add({result.verdict.file, position}, result);
    if (options.log != nullptr) options.log->add(position, result.verdict.id, result.solids, result.ids);
    if (is_left_out && (options.keeps_verdicts || result.verdict.left_out == LeftOut::lacks_lod))
      results.left_out.add(result.verdict);
    if (!is_feature) return;
    if (options.on_feature) options.on_feature(result);
    results.totals.add(result.verdict);
    if (options.keeps_verdicts || between) results.spool.add(result.verdict);
  };
  receiver.finished = [&](FileVerdict&& file) {
    if (options.on_finished) options.on_finished(file);
    results.files.push_back(std::move(file));
  };
  run_pipeline(listing.inputs, services, options.wanted, receiver);

  if (between) between->finish(services, tin, results);
  results.seal();
  return results;
}

}  // namespace v3d
