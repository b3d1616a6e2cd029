#include "val3dity/repair.h"

#include <fmt/format.h>

#include <numeric>

#include "api/conversions.h"
#include "report/repair_wording.h"
#include "report/wording.h"
#include "rewrite/arrays_editor.h"
#include "run/assessor.h"
#include "run/listing/listing.h"
#include "run/pipeline/workers.h"
#include "run/proof/repair_run.h"
#include "run/proof/repaired_files.h"
#include "system/disk.h"
#include "system/threads.h"

namespace val3dity {
namespace {

using namespace v3d;

struct InMemory : Destination {
  RepairedFile take(const Input& /*input*/, const Format& /*format*/, std::shared_ptr<const Bytes> proved) override {
    document = std::move(proved);
    return {};
  }

  std::shared_ptr<const Bytes> document;
};

FeatureRepair repair_of(FeatureVerdict input, const RepairRecord& record) {
  constexpr std::array outcomes{FeatureRepair::REPAIRED, FeatureRepair::PARTLY, FeatureRepair::LEFT};
  FeatureRepair repair{std::move(input), outcomes.at(static_cast<size_t>(record.outcome)), {}, {}, {}, {}};
  for (const ObjectAudit& audit : record.objects) {
    repair.objects.push_back({audit.object, audit.lod, audit.moved, audit.area_added, audit.area_removed,
                              audit.area_set_aside, audit.volume_before, audit.volume_after});
  }
  for (const Change& change : record.steps) {
    repair.steps.push_back({std::string(step_names[static_cast<size_t>(change.step)]),
                            change.code ? number(*change.code) : 0, path_of({.place = change.place}), change.location,
                            change.moved, change.area_added, change.area_removed});
  }
  for (const Code code : record.errors_left) repair.errors_left.push_back(number(code));
  for (const Hindrance& reason : record.reasons) {
    const std::string what = description_of(reason.obstacle);
    repair.reasons.push_back({std::string(obstacle_names[static_cast<size_t>(reason.obstacle)]),
                              reason.code ? number(*reason.code) : 0, path_of({.place = reason.place}),
                              reason.cause.empty() ? what : fmt::format("{}: {}", what, words_of(reason.cause))});
  }
  return repair;
}

RepairReport repaired_to(Destination& destination, const Listing& listing, const Settings& settings,
                         const std::string& worker, RepairedFiles* files = nullptr) {
  if (!worker.empty() && !is_plain_file(worker))
    throw_usage(fmt::format("there is no val3dity executable at {}", worker));
  Workers workers(worker);
  LocalNef local_nef;
  LocalRepairer local_repairer;
  PathCounts counts;
  const Services services{settings, worker.empty() ? static_cast<NefService&>(local_nef) : workers, counts};
  const Repairing repairing{worker.empty() ? static_cast<Repairer&>(local_repairer) : workers, destination};
  const Assessor assessor(settings, services.nef);
  Results results;
  with_threads(settings.jobs, [&] { results = validate_and_repair(listing, services, {}, repairing); });
  if (files != nullptr) files->finish(listing.other_files, results);
  assessor.assess(results);

  RepairReport report{summary_of(results), {}, results.totals.repair.still_invalid, {}, {}, {}, {}};
  for (const WrittenFile& file : results.copied) report.written[file.name] = file.digest.sha256;
  for (const FileVerdict& file : results.files) {
    if (file.repaired && file.repaired->written)
      report.written[file.repaired->written->name] = file.repaired->written->digest.sha256;
  }
  if (results.written && results.written->acceptance)
    report.is_result_accepted = results.written->acceptance->is_accepted();
  results.spool.for_each([&](const Verdict& verdict) {
    if (verdict.repair) report.features.push_back(repair_of(verdict_of(verdict, listing), *verdict.repair));
  });
  for (const NotWritten& file : results.not_written()) report.not_written[file.name] = file.cause;
  report.json = report_of(std::move(results));
  return report;
}

}  // namespace

RepairReport repair_file(const std::string& path, const std::string& output, const Options& options,
                         const std::string& worker) {
  return for_caller([&] {
    const Settings settings = settings_of(options);
    if (path == "-" || output == "-" || output.empty())
      throw_usage("repair_file reads and writes files, and no standard stream");
    Listing listing = list_files(path, options, {{output, SetAside::Holds::copies}});
    // A pipe could not be read a second time.
    if (is_device(path)) listing = list_content(path, std::make_shared<const Bytes>(Bytes::of_file(path)));
    FilesRead read;
    read.add(listing);
    read.add(settings);
    RepairedFiles files(output, listing);
    files.prepare(listing, std::move(read));
    return repaired_to(files, listing, settings, worker, &files);
  });
}

RepairedText repair_text(std::string_view text, const Options& options, const std::string& worker) {
  return for_caller([&] {
    const Listing listing = in_memory(std::string(text), "text", options.tables);
    if (listing.inputs.size() > 1) throw_usage("the text is an archive of several models; use repair_file");
    InMemory result;
    RepairReport report = repaired_to(result, listing, settings_of(options), worker);
    return RepairedText{result.document ? std::string(result.document->view()) : "", std::move(report)};
  });
}

RepairedMesh repair_mesh(const Vertices& vertices, const Faces& faces, const Options& options,
                         const std::string& worker) {
  return for_caller([&] {
    InMemory result;
    RepairReport report = repaired_to(result, in_memory(vertices, faces), settings_of(options), worker);
    OwnedMesh mesh =
        result.document ? mesh_in(result.document->view()) : OwnedMesh{vertices, faces, std::vector<int>(faces.size())};
    if (!result.document) std::iota(mesh.origins.begin(), mesh.origins.end(), 0);
    return RepairedMesh{std::move(mesh.vertices), std::move(mesh.faces), std::move(mesh.origins), std::move(report)};
  });
}

}  // namespace val3dity
