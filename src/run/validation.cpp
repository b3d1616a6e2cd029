#include "run/validation.h"

#include <set>

#include "report/wording.h"
#include "run/listing.h"
#include "say/notes.h"
#include "say/parameters.h"
#include "say/unapplied.h"

namespace v3d {
namespace {

/// The checks that need more than one feature.
class BetweenFeatures {
 public:
  explicit BetweenFeatures(const Services& services) : services_(services) {
    if (services.settings.wants(Extra::terrain) && !services.settings.terrain.empty()) read_terrain();
  }

  void add(const Subject& subject, const FeatureResult& result) {
    neighbours_.add(subject, result.verdict.id, result.solids);
    terrain_.add_building(subject, result.contacts);
    terrain_.add_triangles(subject.file, result.terrain);
    ids_.add(subject, result.ids);
  }

  void finish(Results& results) {
    const Settings& settings = services_.settings;
    const Amend amend = [&](const Subject& subject, Error error) {
      if (settings.ignores(error.code)) return;
      subject.feature < 0 ? results.files[subject.file].errors.push_back(std::move(error))
                          : results.spool.amend(subject.feature, error);
    };
    std::vector<std::string> names;
    std::set<std::string> systems;
    for (const FileVerdict& file : results.files) {
      names.push_back(file.name);
      if (!file.crs.empty()) systems.insert(file.crs);
    }
    if (settings.wants(Extra::overlap) && systems.size() > 1) {
      results.run_notes.push_back(say::different_crss);
    }
    for (const auto& [file, count] : neighbours_.finish(services_, amend))
      results.files[file].not_validated[say::no_common_lod] += count;
    for (const auto& [file, count] : terrain_.finish(settings, amend))
      results.files[file].not_validated[say::no_terrain_under_building] += count;
    ids_.finish(names, amend);
  }

 private:
  void read_terrain() {
    const std::string& path = services_.settings.terrain;
    bool any = false;
    const auto refuse_undecided = [&](const Error& error) {
      if (error.code == Code::unknown_error)
        throw Failure(error.code, say::terrain_is_unreadable(path, info_of(error)));
    };
    Receiver receiver;
    receiver.result = [&](FeatureResult&& result) {
      std::ranges::for_each(result.verdict.errors, refuse_undecided);
      any |= !result.terrain.empty();
      terrain_.add_triangles(Terrain::all_files, result.terrain);
    };
    receiver.finished = [&](FileVerdict&& file) {
      std::ranges::for_each(file.errors, refuse_undecided);
      const auto is_damage = [](const Error& error) { return number(error.code) > 900; };
      if (const auto damage = std::ranges::find_if(file.errors, is_damage); damage != file.errors.end())
        throw Failure(Code::wrong_input_parameters, say::terrain_is_unreadable(path, info_of(*damage)));
    };
    Settings plain = services_.settings;
    plain.ishell.clear();
    plain.repairs = plain.keeps_provenance = false;
    run_pipeline(list_inputs({path}).inputs, {plain, services_.nef, services_.counts}, {.is_terrain = true}, receiver);
    if (!any) throw Failure(Code::wrong_input_parameters, say::terrain_is_empty(path));
  }

  const Services& services_;
  Neighbours neighbours_;
  Terrain terrain_;
  UniqueIds ids_;
};

}  // namespace

Results validate(const Listing& listing, const Services& services, const RunOptions& options) {
  Results results;
  results.settings = services.settings;
  results.input_name = listing.name;
  results.many = listing.many;
  results.passed_over = listing.passed_over;
  std::optional<BetweenFeatures> between;
  if (services.settings.looks_between_features()) between.emplace(services);

  Receiver receiver{.opened = options.on_opened, .advanced = options.on_advanced};
  receiver.result = [&](FeatureResult&& result) {
    const bool is_feature = !result.verdict.type.empty();
    if (between)
      between->add({result.verdict.file, is_feature ? static_cast<int64_t>(results.totals.features.total) : -1},
                   result);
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

  if (between) between->finish(results);
  results.spool.seal();
  between ? results.recount() : results.count_files();
  return results;
}

}  // namespace v3d
