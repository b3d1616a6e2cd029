#include "cli/job.h"

#include <fmt/format.h>

#include <utility>

#include "cli/commands.h"
#include "cli/log.h"
#include "cli/progress.h"
#include "config/config.h"
#include "report/json_writer.h"
#include "report/wording.h"
#include "run/assessor.h"
#include "run/folder/report_folder.h"
#include "run/listing/listing.h"
#include "run/off_files.h"
#include "run/pipeline/workers.h"
#include "run/proof/repaired_files.h"
#include "system/disk.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/threads.h"

namespace v3d {
namespace {

void refuse_checks_across_files(const Options& options, const Listing& listing) {
  if (listing.inputs.size() < 2 || !options.settings.looks_across_files()) return;
  const std::string_view check =
      extra_names[static_cast<size_t>(options.settings.wants(Extra::overlap) ? Extra::overlap : Extra::ids)];
  if (options.shard && !options.has("report_dir"))
    throw_usage(
        fmt::format("the check '{}' works across files; give --shard a --report_dir, and then use --merge", check));
  if (options.has("report_dir") && options.has("repair"))
    throw_usage(
        fmt::format("the check '{}' works across files, but with --report_dir each is repaired alone; repair without "
                    "that check, and then run it on the repaired folder",
                    check));
}

void keep_task(Listing& listing, const Options& options) {
  listing.inputs = {listing.inputs[options.count("task", 1, std::ssize(listing.inputs), 0) - 1]};
  listing.passed_over.clear();
}

void keep_shard(Listing& listing, const Options::Shard& shard) {
  for (std::vector<Input>* files : {&listing.inputs, &listing.other_files}) {
    std::vector<Input> all = std::exchange(*files, {});
    for (size_t i = shard.index; i < all.size(); i += shard.count) files->push_back(std::move(all[i]));
  }
}

void print_live(const std::string& id, const std::vector<Code>& codes) {
  print(write_string([&](Output& output) {
    JsonWriter(output).value(id);
    output << " ";
    JsonWriter json(output);
    json.each(codes, [&](Code code) { json.value(number(code)); });
    output << "\n";
  }));
}

Progress::Style progress_style(const Options& options) {
  if (options.has("progress") && options.is_supervised) return Progress::Style::events;
  if (options.has("progress")) return Progress::Style::lines;
  const bool wanted =
      !options.has("quiet") && !options.has("verbose") && !is_live(options) && is_terminal(Stream::error);
  return wanted ? Progress::Style::bar : Progress::Style::none;
}

void write_plan(const Options& options, const Listing& listing) {
  const ReportFolder folder(options.value("report_dir"));
  folder.write_manifest(listing, options.settings, options.value("repair"));
  // A task takes it on trust, so only the last plan's may be there.
  if (!options.has("plan") || options.settings.terrain.empty()) return remove_path(folder.terrain_path());
  LocalNef unused;
  PathCounts counts;
  with_threads(options.settings.jobs, [&] {
    TerrainFile({options.settings, unused, counts}).keep_in(folder.terrain_path());
  });
}

/// Whether the pipeline's verdicts are all that the run has, and as it will report them.
bool are_verdicts_final(const Options& options) {
  return !options.settings.looks_between_features() && !options.settings.repairs && !options.has("report_dir");
}

void end_if_stopped(const Settings& settings) { Deadline(0, settings.stop).check(); }

/// A run that is stopped has lost features, and must neither write their files nor remove those of an earlier run.
class UnlessStopped : public Destination {
 public:
  UnlessStopped(Destination& inner, const Settings& settings) : inner_(inner), settings_(settings) {}

  void expect(const Input& input, const Format& format) override { inner_.expect(input, format); }
  [[nodiscard]] Bytes room_for(const Input& input, const Format& format) const override {
    return inner_.room_for(input, format);
  }
  RepairedFile take(const Input& input, const Format& format, std::shared_ptr<const Bytes> document) override {
    end_if_stopped(settings_);
    return inner_.take(input, format, std::move(document));
  }
  [[nodiscard]] Notes notes_on(const Input& input, const Format& format) const override {
    return inner_.notes_on(input, format);
  }
  void go_without(const Input& input) override {
    end_if_stopped(settings_);
    inner_.go_without(input);
  }
  [[nodiscard]] bool still_has(const Input& input, const FileVerdict& earlier) const override {
    return inner_.still_has(input, earlier);
  }

 private:
  Destination& inner_;
  const Settings& settings_;
};

Results run(const Options& options, const Outputs& outputs, const Listing& listing, Destination* repaired,
            OffFolder* off_folder, const Host& host, bool keeps_verdicts) {
  PathCounts counts;
  const Services services{options.settings, host.nef, counts};
  const Log log(options.has("verbose"), options.value("log"));
  uint64_t size = 0;
  for (const Input& input : listing.inputs) size += input.size;
  Progress progress(progress_style(options), size);

  const bool may_make_page = outputs.wants_html() || options.has("report_dir");
  const bool drawings = may_make_page && !options.has("no_geometry");
  RunOptions run_options{{drawings, off_folder != nullptr, outputs.rewrites_inputs()}, outputs.any() || keeps_verdicts};
  run_options.wanted.id_hashes = may_make_page;
  TerrainFile terrain(services);
  if (options.has("task")) terrain.take_from(ReportFolder(options.value("report_dir")).terrain_path());
  run_options.terrain = &terrain;
  const bool streams = host.on_verdict && are_verdicts_final(options);
  run_options.on_feature = [&](const FeatureResult& result) {
    end_if_stopped(options.settings);
    if (streams) host.on_verdict(result.verdict);
    if (is_live(options)) print_live(result.verdict.id, codes_of(result.verdict));
    if (off_folder != nullptr) off_folder->write(result.verdict, result.off_files);
    progress.add_feature(result.verdict.valid());
    log.feature(result.verdict);
  };
  run_options.on_opened = [&](const FileVerdict& file) {
    if (off_folder != nullptr) off_folder->start(file);
    if (!is_live(options)) return;
    print_live("1st-line", codes_of({.errors = file.errors}));
    for (const Error& error : file.errors) complain(words_of(error.cause));
  };
  run_options.on_finished = [&](const FileVerdict& file) { log.file(file); };
  run_options.on_advanced = [&](uint64_t bytes) {
    end_if_stopped(options.settings);
    progress.advance(bytes);
  };

  Results results;
  with_threads(options.settings.jobs, [&] {
    const auto repairing =
        repaired != nullptr ? std::make_unique<Repairing>(Repairing{host.repairer, *repaired}) : nullptr;
    if (!options.has("report_dir")) {
      results = repairing ? validate_and_repair(listing, services, run_options, *repairing)
                          : validate(listing, services, run_options);
      return;
    }
    const ReportFolder folder(options.value("report_dir"));
    for (const Input& input : listing.inputs) {
      if (folder.update(input, services, run_options, repairing.get(), options.has("resume"))) continue;
      log.line(fmt::format("kept the report of {}", input.name));
      progress.advance(input.size);
    }
    results = folder.merge(listing, {host.nef, outputs.wants_html(), options.is_part()});
  });
  end_if_stopped(options.settings);
  if (host.on_verdict && !streams) results.spool.for_each(host.on_verdict);
  log.paths(counts);
  results.is_part = options.is_part();
  if (results.is_part &&
      (options.settings.has_contract() || !options.settings.compare.empty() || options.settings.looks_across_files()))
    results.run_notes.push_back(
        "This is a part of the run. Checks across files, a contract and --compare are left to --merge.");
  return results;
}

/// Reports that were made without --all_faults can still be judged, since they tell what they did not reach.
void require_parameters_of_contract(const Options& options, const Results& results) {
  Settings wanted = options.settings;
  wanted.all_faults = results.settings.all_faults;
  const auto differs = difference_between(wanted, results.settings);
  if (differs && !results.all_unreadable())
    throw_usage(fmt::format("the contract and the reports in {} have different parameters: {}", options.value("merge"),
                            *differs));
}

}  // namespace

bool is_live(const Options& options) {
  return options.inputs.size() == 1 && (options.inputs[0] == "stdin" || options.inputs[0] == "STDIN");
}

Listing listing_of(const Options& options, const Outputs& outputs) {
  if (options.has("task")) return ReportFolder(options.value("report_dir")).read_manifest();
  if (is_live(options)) {
    if (outputs.rewrites_inputs() || outputs.uses_standard_output() || options.settings.looks_between_features() ||
        options.has("report_dir") || options.settings.has_contract() || !options.settings.compare.empty()) {
      throw_usage(
          "stdin answers line by line, which rules out checks between features, repair, extracts, a contract, "
          "--compare and reports to -; name the input - for those");
    }
    return {"stdin", false, {{.name = "stdin", .live = true}}, {}};
  }
  std::vector<std::string> paths = options.inputs;
  try {
    if (options.has("files_from")) std::ranges::copy(paths_in(options.value("files_from")), std::back_inserter(paths));
  } catch (const std::runtime_error& error) {
    if (is_machine_failure(error)) throw;
    throw_usage(fmt::format("--files_from: {}", error.what()));
  }
  if (paths.empty()) throw_usage("no input is named; see --help");
  const std::vector<SetAside> set_aside = outputs.set_aside();
  Listing listing = list_inputs(paths, paths_of(set_aside), options.settings.tables);
  listing.many |= options.has("files_from");
  if (options.has("input_name")) {
    if (paths.size() != 1) throw_usage("--input_name needs a single input");
    listing.name = options.value("input_name");
    for (Input& input : listing.inputs)
      input.name.replace(0, input.connection ? input.name.size() : paths[0].size(), listing.name);
    for (Input& file : listing.other_files) file.name.replace(0, paths[0].size(), listing.name);
  }
  refuse_hidden_inputs(listing, set_aside);
  for (Input& input : listing.inputs) {
    if (input.connection && options.has("report_dir"))
      throw_usage("--report_dir needs files, not a pipe or a database");
    // A pipe can be read only once.
    if (input.path != "-" && !is_device(input.path)) continue;
    if (options.has("report_dir")) throw_usage("--report_dir needs files, not a pipe or a database");
    if (outputs.rewrites_inputs()) input.content = std::make_shared<const Bytes>(Bytes::of_file(input.path));
  }
  return listing;
}

std::optional<Results> run_job(const Options& options, const Outputs& outputs, Listing& listing, const Host& host) {
  std::optional<RepairedFiles> repaired;
  if (options.has("repair") && host.repaired == nullptr) repaired.emplace(options.value("repair"), listing);
  if (repaired && repaired->is_archive() && (options.has("report_dir") || options.shard))
    throw_usage("one process writes a .zip, so with --report_dir or --shard, --repair takes a folder");
  std::optional<OffFolder> off_folder;
  if (options.has("output_off"))
    off_folder.emplace(options.value("output_off"), listing, options.is_part() || options.has("resume"));
  if (options.has("task")) keep_task(listing, options);
  refuse_checks_across_files(options, listing);
  FilesRead read = outputs.files_read(listing);
  outputs.prepare(listing, read);
  if (repaired) repaired->prepare(listing, std::move(read), outputs.reports_and_log());
  if (options.has("report_dir") && is_same_file(options.value("report_dir"), options.settings.compare))
    throw_usage("--compare and --report_dir name the same folder, whose old reports would be lost; copy it first");
  const Assessor assessor(options.is_part() ? Settings() : options.settings, host.nef);
  if (options.has("report_dir") && !options.has("task")) write_plan(options, listing);
  if (options.has("plan")) {
    // No task knows of these.
    Results copies;
    if (repaired) repaired->finish(listing.other_files, copies);
    const std::vector<NotWritten>& lost = copies.not_copied;
    if (!lost.empty())
      throw std::runtime_error(fmt::format("--repair: nothing was written for {}: {}", lost[0].name, lost[0].cause));
    return std::nullopt;
  }
  if (options.shard) keep_shard(listing, *options.shard);
  std::optional<UnlessStopped> destination;
  if (options.has("repair")) destination.emplace(repaired ? *repaired : *host.repaired, options.settings);
  const bool keeps_verdicts = assessor.needs_verdicts() || host.keeps_verdicts;
  Results results = run(options, outputs, listing, destination ? &*destination : nullptr,
                        off_folder ? &*off_folder : nullptr, host, keeps_verdicts);
  if (repaired) repaired->finish(listing.other_files, results);
  assessor.assess(results);
  return results;
}

Results merged_results(const Options& options, const Outputs& outputs, NefService& nef) {
  const ReportFolder folder(options.value("merge"));
  StandingInputs inputs = folder.standing_inputs();
  FilesRead read = outputs.files_read(inputs.listing());
  for (const std::string& path : folder.stored_files()) read.add(path);
  outputs.prepare({}, read);
  const Assessor assessor(options.settings, nef);
  Results results;
  with_threads(options.settings.jobs, [&] { results = folder.merge_as_standing(inputs, {nef, outputs.wants_html()}); });
  if (inputs.has_taken_on_trust()) {
    options.warn(
        "The inputs were not found from here, so the reports tell of them as they were, and not as they may be now.");
    // The record of an acceptance must tell it too.
    if (options.settings.has_contract())
      results.run_notes.push_back(
          "The inputs were not found from here, so the reports tell of them as they were, and not as they may be now.");
  }
  // Without a config they are those of the last run, which may not have come to every tile.
  if (options.has("config") || (folder.has_manifest() && options.settings.has_contract()))
    require_parameters_of_contract(options, results);
  copy_contract(options.settings, results.settings);
  check_rules(results.settings);
  assessor.assess(results);
  return results;
}

}  // namespace v3d
