#include "run/job.h"

#include <fmt/format.h>

#include <utility>

#include "config/config.h"
#include "run/assessor.h"
#include "run/folder/report_folder.h"
#include "run/log.h"
#include "run/off_folder.h"
#include "run/outputs.h"
#include "run/pipeline/workers.h"
#include "run/proof/repaired_files.h"
#include "system/disk.h"
#include "system/threads.h"

namespace v3d {
namespace {

void end_if_stopped(const Settings& settings) { Deadline(0, settings.stop).check(); }

/// A run that is stopped has lost features, and must neither write their files nor remove those of an earlier run.
class FilesUnlessStopped : public RepairedFiles {
 public:
  FilesUnlessStopped(const Job& job, const Listing& listing)
      : RepairedFiles(job.outputs.repair, listing), settings_(job.settings) {}

  RepairedFile take(const Input& input, const Format& format, std::shared_ptr<const Bytes> document) override {
    end_if_stopped(settings_);
    return RepairedFiles::take(input, format, std::move(document));
  }
  void go_without(const Input& input) override {
    end_if_stopped(settings_);
    RepairedFiles::go_without(input);
  }

 private:
  const Settings& settings_;
};

class InMemory : public Destination {
 public:
  explicit InMemory(std::shared_ptr<const Bytes>& place) : place_(place) {}

  RepairedFile take(const Input& /*input*/, const Format& /*format*/, std::shared_ptr<const Bytes> document) override {
    place_ = std::move(document);
    return {};
  }

 private:
  std::shared_ptr<const Bytes>& place_;
};

void keep_shard(Listing& listing, const Job::Shard& shard) {
  for (std::vector<Input>* files : {&listing.inputs, &listing.other_files}) {
    std::vector<Input> all = std::exchange(*files, {});
    for (size_t i = shard.index; i < all.size(); i += shard.count) files->push_back(std::move(all[i]));
  }
}

void tell(const auto& observer, const auto& event) {
  if (observer) observer(event);
}

class JobRunner {
 public:
  JobRunner(const Job& job, const JobObserver& observer)
      : job_(job),
        settings_(job.settings),
        observer_(observer),
        workers_(job.worker.value_or("")),
        folder_(job.report_folder) {}

  JobResult validate() && {
    listing_ = listing_of(job_);
    prepare();
    const Assessor assessor(job_.is_part() ? Settings() : settings_, nef());
    if (job_.fills_report_folder() && job_.mode != Job::Mode::task) write_plan();
    if (job_.mode == Job::Mode::plan) {
      copy_other_files();
      return std::move(result_);
    }
    if (job_.shard) keep_shard(listing_, *job_.shard);
    tell(observer_.on_started, listing_);
    check_inputs(assessor.needs_verdicts());
    if (repaired_files_) repaired_files_->finish(listing_.other_files, results_);
    assessor.assess(results_);
    return std::move(result_);
  }

  JobResult merge() && {
    StandingInputs inputs = folder_.standing_inputs();
    FilesRead read = files_read(job_, inputs.listing());
    for (const std::string& path : folder_.stored_files()) read.add(path);
    prepare_outputs(job_, {}, read);
    const Assessor assessor(settings_, nef());
    with_threads(settings_.jobs, [&] { results_ = folder_.merge_as_standing(inputs, {nef(), wants_html(job_)}); });
    if (inputs.has_taken_on_trust()) {
      const std::string warning =
          "The inputs were not found from here, so the reports tell of them as they were, and not as they may be now.";
      tell(observer_.on_warning, warning);
      // The record of an acceptance must tell it too.
      if (settings_.has_contract()) results_.run_notes.push_back(warning);
    }
    // Without a config they are those of the last run, which may not have come to every tile.
    if (!job_.config.empty() || (folder_.has_manifest() && settings_.has_contract())) require_parameters_of_contract();
    copy_contract(settings_, results_.settings);
    check_rules(results_.settings);
    assessor.assess(results_);
    return std::move(result_);
  }

 private:
  NefService& nef() { return job_.worker ? static_cast<NefService&>(workers_) : local_nef_; }
  Repairer& repairer() { return job_.worker ? static_cast<Repairer&>(workers_) : local_repairer_; }

  /// Names of outputs are given out among all inputs, before a task keeps only its own.
  void prepare() {
    if (!job_.outputs.repair.empty()) repaired_files_.emplace(job_, listing_);
    if (repaired_files_ && repaired_files_->is_archive() && (job_.fills_report_folder() || job_.shard))
      throw_usage("one process writes a .zip, so with --report_dir or --shard, --repair takes a folder");
    if (!job_.outputs.off_folder.empty())
      off_folder_.emplace(job_.outputs.off_folder, listing_, job_.is_part() || job_.resumes);
    if (job_.mode == Job::Mode::task) {
      listing_.inputs = {listing_.inputs.at(job_.task)};
      listing_.passed_over.clear();
    }
    refuse_checks_across_files();
    FilesRead read = files_read(job_, listing_);
    prepare_outputs(job_, listing_, read);
    if (repaired_files_) repaired_files_->prepare(listing_, std::move(read), reports_and_log(job_));
    if (job_.fills_report_folder() && is_same_file(job_.report_folder, settings_.compare))
      throw_usage("--compare and --report_dir name the same folder, whose old reports would be lost; copy it first");
  }

  void refuse_checks_across_files() const {
    if (listing_.inputs.size() < 2 || !settings_.looks_across_files()) return;
    const std::string_view check = name_of(settings_.wants(Extra::overlap) ? Extra::overlap : Extra::ids);
    if (job_.shard && !job_.fills_report_folder())
      throw_usage(
          fmt::format("the check '{}' works across files; give --shard a --report_dir, and then use --merge", check));
    if (job_.fills_report_folder() && settings_.repairs)
      throw_usage(
          fmt::format("the check '{}' works across files, but with --report_dir each is repaired alone; repair without "
                      "that check, and then run it on the repaired folder",
                      check));
  }

  void write_plan() {
    folder_.write_manifest(listing_, settings_, job_.outputs.repair);
    // A task takes it on trust, so only the last plan's may be there.
    if (job_.mode != Job::Mode::plan || settings_.terrain.empty()) return remove_path(folder_.terrain_path());
    PathCounts counts;
    with_threads(settings_.jobs, [&] { TerrainFile({settings_, local_nef_, counts}).keep_in(folder_.terrain_path()); });
  }

  /// No task of a plan knows of the files that are no models.
  void copy_other_files() {
    Results copies;
    if (repaired_files_) repaired_files_->finish(listing_.other_files, copies);
    if (!copies.not_copied.empty()) throw std::runtime_error(message_of(copies.not_copied[0]));
  }

  /// Whether the pipeline's verdicts are all that the run has, and as it will report them.
  [[nodiscard]] bool are_verdicts_final() const {
    return !settings_.looks_between_features() && !settings_.repairs && !job_.fills_report_folder();
  }

  RunOptions run_options(const Log& log, bool needs_verdicts) {
    const bool may_make_page = wants_html(job_) || job_.fills_report_folder();
    RunOptions options{
        .wanted = {.drawings = may_make_page && !job_.outputs.reports.no_geometry,
                   .off_files = off_folder_.has_value(),
                   .stamps = rewrites_inputs(job_),
                   .id_hashes = may_make_page},
        .keeps_verdicts = needs_verdicts || job_.outputs.keeps_verdicts || !job_.outputs.targets.empty()};
    options.on_opened = [this](const FileVerdict& file) {
      if (off_folder_) off_folder_->start(file);
      tell(observer_.on_opened, file);
    };
    options.on_feature = [this, &log](const FeatureResult& result) {
      end_if_stopped(settings_);
      if (are_verdicts_final()) tell(observer_.on_verdict, result.verdict);
      tell(observer_.on_checked, result.verdict);
      if (off_folder_) off_folder_->write(result.verdict, result.off_files);
      log.feature(result.verdict);
    };
    options.on_finished = [&log](const FileVerdict& file) { log.file(file); };
    options.on_advanced = [this](uint64_t bytes) {
      end_if_stopped(settings_);
      tell(observer_.on_advanced, bytes);
    };
    return options;
  }

  void check_inputs(bool needs_verdicts) {
    PathCounts counts;
    const Services services{settings_, nef(), counts};
    const Log log(job_.outputs.logs_to_terminal, job_.outputs.log);
    RunOptions options = run_options(log, needs_verdicts);
    TerrainFile terrain(services);
    if (job_.mode == Job::Mode::task) terrain.take_from(folder_.terrain_path());
    options.terrain = &terrain;
    InMemory in_memory(result_.repaired);
    const Repairing repairing{repairer(), repaired_files_ ? static_cast<Destination&>(*repaired_files_) : in_memory};
    with_threads(settings_.jobs, [&] {
      if (job_.fills_report_folder()) {
        results_ = update_folder(services, options, settings_.repairs ? &repairing : nullptr, log);
      } else if (settings_.repairs) {
        results_ = validate_and_repair(listing_, services, options, repairing);
      } else {
        results_ = v3d::validate(listing_, services, options);
      }
    });
    end_if_stopped(settings_);
    if (observer_.on_verdict && !are_verdicts_final()) results_.spool.for_each(observer_.on_verdict);
    log.paths(counts);
    results_.is_part = job_.is_part();
    if (results_.is_part && (settings_.has_contract() || !settings_.compare.empty() || settings_.looks_across_files()))
      results_.run_notes.emplace_back(
          "This is a part of the run. Checks across files, a contract and --compare are left to --merge.");
  }

  Results update_folder(const Services& services, const RunOptions& options, const Repairing* repairing,
                        const Log& log) {
    for (const Input& input : listing_.inputs) {
      if (folder_.update(input, services, options, repairing, job_.resumes)) continue;
      log.line(fmt::format("kept the report of {}", input.name));
      tell(observer_.on_advanced, input.size);
    }
    return folder_.merge(listing_, {nef(), wants_html(job_), job_.is_part()});
  }

  /// Reports that were made without --all_faults can still be judged, since they tell what they did not reach.
  void require_parameters_of_contract() const {
    Settings wanted = settings_;
    wanted.all_faults = results_.settings.all_faults;
    const auto differs = difference_between(wanted, results_.settings);
    if (differs && !results_.all_unreadable())
      throw_usage(fmt::format("the contract and the reports in {} have different parameters: {}", job_.report_folder,
                              *differs));
  }

  const Job& job_;
  const Settings& settings_;
  const JobObserver& observer_;
  Workers workers_;
  LocalNef local_nef_;
  LocalRepairer local_repairer_;
  ReportFolder folder_;
  std::optional<FilesUnlessStopped> repaired_files_;
  std::optional<OffFolder> off_folder_;
  JobResult result_;
  Listing& listing_ = result_.listing;
  Results& results_ = result_.results;
};

}  // namespace

JobResult run_job(const Job& job, const JobObserver& observer) {
  if (job.mode == Job::Mode::merge) return JobRunner(job, observer).merge();
  return JobRunner(job, observer).validate();
}

}  // namespace v3d
