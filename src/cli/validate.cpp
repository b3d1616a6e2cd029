#include <cstdlib>
#include <filesystem>
#include <utility>

#include "cli/commands.h"
#include "cli/log.h"
#include "cli/outputs.h"
#include "cli/progress.h"
#include "report/hints.h"
#include "report/json_writer.h"
#include "report/wording.h"
#include "run/listing.h"
#include "run/parameters.h"
#include "run/repaired_files.h"
#include "run/report_folder.h"
#include "run/workers.h"
#include "say/command.h"
#include "say/common.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/threads.h"

namespace v3d {
namespace {

bool is_live(const Options& options) {
  return options.inputs.size() == 1 && (options.inputs[0] == "stdin" || options.inputs[0] == "STDIN");
}

Listing listing_of(const Options& options, const Outputs& outputs) {
  if (options.has("task")) return ReportFolder(options.value("report_dir")).read_manifest();
  if (is_live(options)) {
    if (outputs.rewrites_inputs() || outputs.uses_standard_output() || options.settings.looks_between_features() ||
        options.has("report_dir")) {
      throw_usage(say::live_input_rules_out);
    }
    return {"stdin", false, {{.name = "stdin", .live = true}}, {}};
  }
  std::vector<std::string> paths = options.inputs;
  try {
    if (options.has("files_from")) std::ranges::copy(paths_in(options.value("files_from")), std::back_inserter(paths));
  } catch (const std::runtime_error& error) {
    if (is_machine_failure(error)) throw;
    throw_usage(say::files_from_failed(cause_of(error)));
  }
  if (paths.empty()) throw_usage(say::no_input);
  // The folder of the repair is passed over, so nothing would be found in it.
  for (const std::string& path : paths) {
    if (options.has("repair") && is_same_file(options.value("repair"), path) && std::filesystem::is_directory(path))
      throw_usage(say::output_is_an_input(path));
  }
  Listing listing = list_inputs(paths, outputs.paths());
  listing.many |= options.has("files_from");
  if (options.has("input_name")) {
    if (paths.size() != 1) throw_usage(say::input_name_needs_one);
    listing.name = options.value("input_name");
    for (Input& input : listing.inputs) input.name.replace(0, paths[0].size(), listing.name);
  }
  for (Input& input : listing.inputs) {
    // A pipe can be read only once.
    if (std::error_code ignored; input.path != "-" && !std::filesystem::is_other(input.path, ignored)) continue;
    if (options.has("report_dir")) throw_usage(say::report_dir_needs_files);
    if (outputs.rewrites_inputs()) input.content = std::make_shared<const Bytes>(Bytes::of_file(input.path));
  }
  return listing;
}

void refuse_checks_across_files(const Options& options, const Listing& listing) {
  if (listing.inputs.size() < 2 || !(options.has("report_dir") || options.shard)) return;
  for (const Extra extra : {Extra::overlap, Extra::ids}) {
    if (!options.settings.wants(extra)) continue;
    throw_usage(say::check_works_across_files(extra_names[static_cast<size_t>(extra)]));
  }
}

void keep_task(Listing& listing, const Options& options) {
  listing.inputs = {listing.inputs[options.count("task", 1, std::ssize(listing.inputs), 0) - 1]};
  listing.passed_over.clear();
}

void keep_shard(Listing& listing, const Options::Shard& shard) {
  std::vector<Input> all = std::exchange(listing.inputs, {});
  for (size_t i = shard.index; i < all.size(); i += shard.count) listing.inputs.push_back(std::move(all[i]));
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
  if (options.has("progress")) return Progress::Style::lines;
  const bool wanted =
      !options.has("quiet") && !options.has("verbose") && !is_live(options) && is_terminal(Stream::error);
  return wanted ? Progress::Style::bar : Progress::Style::none;
}

Results run(const Options& options, const Outputs& outputs, const Listing& listing, Destination* repaired) {
  Workers workers;
  PathCounts counts;
  const Services services{options.settings, workers, counts};
  const Log log(options.has("verbose"), options.value("log"));
  uint64_t size = 0;
  for (const Input& input : listing.inputs) size += input.size;
  Progress progress(progress_style(options), size);
  std::optional<OffFolder> off_folder;
  if (options.has("output_off")) off_folder.emplace(options.value("output_off"));

  const bool drawings = (outputs.wants_html() || options.has("report_dir")) && !options.has("no_geometry");
  RunOptions run_options{{drawings, off_folder.has_value(), outputs.rewrites_inputs()}, outputs.any()};
  run_options.on_feature = [&](const FeatureResult& result) {
    if (is_live(options)) print_live(result.verdict.id, codes_of(result.verdict));
    if (off_folder) off_folder->write(result.verdict.id, result.off_files);
    progress.add_feature(result.verdict.valid());
    log.feature(result.verdict);
  };
  run_options.on_opened = [&](const FileVerdict& file) {
    if (!is_live(options)) return;
    print_live("1st-line", codes_of({.errors = file.errors}));
    for (const Error& error : file.errors) complain(quotation(words_of(error.cause)));
  };
  run_options.on_finished = [&](const FileVerdict& file) { log.file(file); };
  run_options.on_advanced = [&](uint64_t bytes) { progress.advance(bytes); };

  Results results;
  with_threads(options.settings.jobs, [&] {
    const auto repairing = repaired != nullptr ? std::make_unique<Repairing>(Repairing{workers, *repaired}) : nullptr;
    if (!options.has("report_dir")) {
      results = repairing ? validate_and_repair(listing, services, run_options, *repairing)
                          : validate(listing, services, run_options);
      return;
    }
    const ReportFolder folder(options.value("report_dir"));
    for (const Input& input : listing.inputs) {
      if (folder.update(input, services, run_options, repairing.get(), options.has("resume"))) continue;
      log.line(words_of(say::report_kept(input.name)));
      progress.advance(input.size);
    }
    results = folder.merge(listing);
  });
  log.paths(counts);
  return results;
}

bool wants_colour() {
  const char* no_colour = std::getenv("NO_COLOR");
  return shows_colour(Stream::output) && (no_colour == nullptr || *no_colour == '\0');
}

Status status_of_verdict(const Options& options, const Results& results) {
  if (!results.ends_valid() && options.has("fail_on_invalid")) return invalid;
  const std::string gap = gap_in(results.totals);
  if (gap.empty()) return ran;
  if (options.has("fail_on_unchecked")) return complain(quotation(gap)), invalid;
  if (options.has("fail_on_invalid")) complain(say::gap_yet_status_0(gap));
  return ran;
}

Status finish(const Options& options, const Outputs& outputs, Results& results, const Listing& listing) {
  if (outputs.any()) results.time = time_now();
  const Remarks failures = outputs.write(results, listing);
  const bool has_summary = !options.has("quiet") && !outputs.uses_standard_output() && !is_live(options);
  if (has_summary) write_file("-", [&](Output& output) { write_summary(output, results, {.colour = wants_colour()}); });
  if (options.has("unittests")) {
    std::vector<Code> codes;
    for (const auto& entry : results.totals.codes) codes.push_back(entry.first);
    print(unittests_line(codes));
  }
  std::ranges::for_each(failures, complain);

  const bool none_read = results.all_unreadable();
  if (none_read && !is_live(options) && (!has_summary || (!listing.inputs.empty() && listing.inputs[0].has_no_model)))
    complain(say::about(results.files[0].name, info_of(results.files[0].errors.at(0))));
  if (results.totals.codes.contains(Code::wrong_input_parameters)) return wrong_usage;
  // A shard or task that has recorded an unreadable tile has done its part, unless it was the machine that failed.
  const auto is_undone = [](const FileVerdict& file) { return std::ranges::any_of(file.errors, is_passing_failure); };
  const bool is_part = options.has("task") || options.shard;
  if (!failures.empty() || (is_part ? std::ranges::any_of(results.files, is_undone) : none_read))
    return unreadable_or_unwritten;
  return status_of_verdict(options, results);
}

}  // namespace

Status validate_inputs(const Options& options) {
  const Outputs outputs(options);
  Listing listing = listing_of(options, outputs);
  std::optional<RepairedFiles> repaired;
  if (options.has("repair")) repaired.emplace(options.value("repair"), listing);
  if (options.has("task")) keep_task(listing, options);
  refuse_checks_across_files(options, listing);
  outputs.prepare(listing);
  if (repaired) repaired->prepare(listing.inputs, outputs.read_beside_inputs(), outputs.reports_and_log());
  if (options.has("report_dir") && !options.has("task"))
    ReportFolder(options.value("report_dir")).write_manifest(listing, options.settings, options.value("repair"));
  if (options.has("plan")) return ran;
  if (options.shard) keep_shard(listing, *options.shard);
  Results results = run(options, outputs, listing, repaired ? &*repaired : nullptr);
  return finish(options, outputs, results, listing);
}

Status merge_reports(const Options& options) {
  const Outputs outputs(options);
  outputs.prepare({});
  Results results = ReportFolder(options.value("merge")).merge_all();
  return finish(options, outputs, results, {});
}

}  // namespace v3d
