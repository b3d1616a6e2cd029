// One libFuzzer target for each reader, chosen by FUZZ_FORMAT. An input goes through reading, every check,
// repair and every writer. Whatever it holds, nothing may crash and no feature may end with a failure of ours.

#include <cstdlib>
#include <iostream>
#include <random>

#include "config/config.h"
#include "model/repair_scope.h"
#include "report/writers.h"
#include "rewrite/rewrite.h"
#include "run/listing/listing.h"
#include "run/proof/repair_run.h"
#include "system/threads.h"

namespace {

using namespace v3d;

/// Nef polyhedra are CGAL's to test, and would take all the time.
class NoNef : public NefService {
 public:
  bool ask(const NefQuestion& /*question*/, const Deadline& /*deadline*/) override { return true; }
};

/// The size of an input picks its options, so that a file of any format can serve as a seed, and most mutations
/// keep them.
Settings settings_for(size_t size) {
  std::minstd_rand random(size * 2654435761U);
  const auto one_in = [&](unsigned count) { return random() / 64 % count == 0; };
  Settings settings;
  const auto vary = [&](std::string_view name, const std::vector<std::string>& values) {
    if (one_in(3)) set_parameter(settings, name, {values[random() / 64 % values.size()]});
  };
  vary("snap_tol", {"0", "1e-12", "0.05", "1", "1000"});
  vary("planarity_d2p_tol", {"0", "0.0001", "0.5", "1e12"});
  vary("planarity_n_tol", {"0", "1", "90", "180", "1000"});
  vary("overlap_tol", {"0", "1e-9", "0.001", "0.05", "3", "1e12"});
  vary("terrain_tol", {"0", "5", "1e12"});
  vary("primitive", {"MultiSurface", "CompositeSurface", "MultiSolid", "CompositeSolid"});
  vary("axis_order", {"xy", "yx"});
  vary("winding", {"cw"});
  vary("split", {"groups", "pieces"});
  vary("geom_is_sem_surfaces", {"true"});
  vary("lod", {"1", "2", "2,3"});
  if (one_in(3)) vary("type", {"Building", "BuildingPart"});
  if (one_in(3)) vary("id", {"0", "b"});
  settings.measures = settings.draws_footprints = settings.may_be_judged = one_in(2);

  std::vector<std::string> checks;
  for (const std::string_view name : extra_names) {
    if (one_in(2)) checks.emplace_back(name);
  }
  set_parameter(settings, "checks", checks);
  // Hardly any codes, a few, half of them or all.
  const unsigned rarity = std::array{100U, 100U, 12U, 4U, 2U, 1U}[random() / 64 % 6];
  for (const CodeInfo& code : all_codes()) {
    const bool can_ignore =
        number(code.code) < 900 || code.code == Code::empty_primitive || code.code == Code::duplicate_id;
    if (can_ignore && one_in(rarity)) settings.ignore.push_back(code.code);
  }
  settings.timeout = 2;
  settings.no_shortcuts = one_in(7);
  settings.all_faults = one_in(2);
  settings.keeps_provenance = one_in(4);
  settings.repairs = one_in(3);
  if (!settings.repairs) return settings;
  vary("repair_tol", {"0", "1e-12", "0.5", "1e12"});
  vary("repair_skip", {step_names.begin(), step_names.end()});
  settings.solidify = one_in(2);
  return settings;
}

void require_decided(const Error& error) {
  if (error.code != Code::unknown_error) return;
  if (is_out_of_time(error) ||
      words_of(error.cause) == "an instance's matrix shrinks a face of its template to nothing")
    return;
  std::cerr << "999: " << words_of(error.cause) << "\n";
  std::abort();
}

class Kept : public Destination {
 public:
  RepairedFile take(const Input& /*input*/, const Format& /*format*/, std::shared_ptr<const Bytes> text) override {
    document = std::move(text);
    return {};
  }

  std::shared_ptr<const Bytes> document;
};

/// No step may fail, and unless one ran out of time, a second repair must change nothing.
Results repair_twice(const Listing& listing, const Services& services, const RunOptions& options) {
  LocalRepairer repairer;
  Kept first;
  Results results = validate_and_repair(listing, services, options, {repairer, first});
  results.spool.for_each([](const Verdict& verdict) {
    if (!verdict.repair) return;
    for (const RepairReason& reason : verdict.repair->reasons) {
      // A transform may leave no room for a new vertex, as one with a scale of 0 does.
      if (reason.obstacle == Obstacle::failed &&
          words_of(reason.cause) != "a new vertex would lie between the steps of the transform")
        require_decided({.cause = reason.cause});
    }
  });
  if (!first.document || listing.inputs.size() > 1 || results.totals.repair.obstacles.contains(Obstacle::failed))
    return results;
  Kept second;
  const Results again = validate_and_repair(list_content("repaired", first.document), services, {}, {repairer, second});
  // A GeoPackage is written anew, so only its geometry must be the same.
  bool has_steps = false;
  again.spool.for_each([&](const Verdict& verdict) { has_steps |= verdict.repair && !verdict.repair->steps.empty(); });
  if (results.files[0].format->is_table() ? !has_steps
                                          : !second.document || second.document->view() == first.document->view())
    return results;
  std::cerr << "a second repair changes the file\n";
  std::abort();
}

void write_everything(const Input& input, const Results& results) {
  Output nowhere([](std::string_view) {});
  for (const ReportWriter writer : {write_summary, write_json_21, write_json_26, write_csv})
    writer(nowhere, results, {});
  if (results.settings.measures) write_objects_csv(nowhere, results, {});
  const Format& format = *results.files[0].format;
  try {
    write_geojson(nowhere, results, {});
    const SourcePtr opened = input.open();
    const Source& source = *opened;
    if (format.annotate != nullptr) format.annotate(nowhere, {source, results});
    if (format.extract != nullptr) format.extract(nowhere, {source, results}, false);
    if (format.is_gml()) add_ids(nowhere, source);
  } catch (const std::runtime_error&) {
    // A broken input need not be written again, and files in different CRSs share no map.
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const Listing listing = list_content(
      "input." FUZZ_FORMAT, std::make_shared<const Bytes>(std::string(reinterpret_cast<const char*>(data), size)));
  const Settings settings = settings_for(size);
  NoNef nef;
  PathCounts counts;
  with_threads(1, [&] {
    const Services services{settings, nef, counts};
    const RunOptions options{{true, size % 4 == 0}};
    const Results results = (settings.repairs ? repair_twice : validate)(listing, services, options);
    for (const FileVerdict& file : results.files) std::ranges::for_each(file.errors, require_decided);
    results.spool.for_each([](const Verdict& verdict) { for_each_error(verdict, require_decided); });
    write_everything(listing.inputs[0], results);
  });
  return 0;
}
