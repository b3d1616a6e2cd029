#include "val3dity/repair.h"

#include <fmt/format.h>

#include <numeric>

#include "api/conversions.h"
#include "report/repair_wording.h"
#include "report/wording.h"
#include "rewrite/arrays_editor.h"
#include "system/disk.h"

namespace val3dity {
namespace {

using namespace v3d;

FeatureRepair repair_of(FeatureVerdict input, const RepairRecord& record) {
  constexpr std::array outcomes{FeatureRepair::REPAIRED, FeatureRepair::PARTLY, FeatureRepair::LEFT};
  FeatureRepair repair{std::move(input), outcomes.at(static_cast<size_t>(record.outcome)), {}, {}, {}, {}};
  for (const ObjectAudit& audit : record.objects) {
    repair.objects.push_back({audit.object, audit.lod, audit.moved, audit.area_added, audit.area_removed,
                              audit.area_set_aside, audit.volume_before, audit.volume_after});
  }
  for (const Change& change : record.steps) {
    repair.steps.push_back({std::string(name_of(change.step)), change.code ? number(*change.code) : 0,
                            path_of({.place = change.place}), change.location, change.moved, change.area_added,
                            change.area_removed});
  }
  for (const Code code : record.errors_left) repair.errors_left.push_back(number(code));
  for (const v3d::RepairReason& reason : record.reasons) {
    const std::string what = description_of(reason.obstacle);
    repair.reasons.push_back({std::string(name_of(reason.obstacle)), reason.code ? number(*reason.code) : 0,
                              path_of({.place = reason.place}),
                              reason.cause.empty() ? what : fmt::format("{}: {}", what, words_of(reason.cause))});
  }
  return repair;
}

/// `output` is empty for a result in memory.
JobResult run_repair(Job::Inputs inputs, const std::string& output, const Options& options, const std::string& worker) {
  Job job{.inputs = std::move(inputs),
          .settings = settings_of(options),
          .outputs = {.repair = output, .keeps_verdicts = true}};
  job.settings.repairs = true;
  if (!worker.empty() && !is_plain_file(worker))
    throw_usage(fmt::format("there is no val3dity executable at {}", worker));
  if (!worker.empty()) job.worker = worker;
  const auto refuse_several = [&](const Listing& listing) {
    if (output.empty() && listing.inputs.size() > 1)
      throw_usage("the text is an archive of several models; use repair_file");
  };
  return run_job(job, {.on_started = refuse_several});
}

RepairReport repair_report_of(Results results, const Listing& listing) {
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
    if (path == "-" || output == "-" || output.empty())
      throw_usage("repair_file reads and writes files, and no standard stream");
    // A pipe could not be read a second time, and may hold an archive.
    Job::Inputs inputs{.paths = {path}};
    if (is_device(path)) inputs = {.documents = {std::make_shared<const Bytes>(Bytes::of_file(path))}, .name = path};
    JobResult done = run_repair(std::move(inputs), output, options, worker);
    return repair_report_of(std::move(done.results), done.listing);
  });
}

RepairedText repair_text(std::string_view text, const Options& options, const std::string& worker) {
  return for_caller([&] {
    JobResult done = run_repair(in_memory(std::string(text), "text"), {}, options, worker);
    return RepairedText{done.repaired ? std::string(done.repaired->view()) : "",
                        repair_report_of(std::move(done.results), done.listing)};
  });
}

RepairedMesh repair_mesh(const Vertices& vertices, const Faces& faces, const Options& options,
                         const std::string& worker) {
  return for_caller([&] {
    JobResult done = run_repair(in_memory(vertices, faces), {}, options, worker);
    RepairReport report = repair_report_of(std::move(done.results), done.listing);
    OwnedMesh mesh =
        done.repaired ? mesh_in(done.repaired->view()) : OwnedMesh{vertices, faces, std::vector<int>(faces.size())};
    if (!done.repaired) std::iota(mesh.origins.begin(), mesh.origins.end(), 0);
    return RepairedMesh{std::move(mesh.vertices), std::move(mesh.faces), std::move(mesh.origins), std::move(report)};
  });
}

}  // namespace val3dity
