#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/events.h"
#include "cli/progress.h"
#include "report/hints.h"
#include "report/json_writer.h"
#include "report/wording.h"
#include "run/outputs.h"
#include "system/environment.h"

namespace v3d {
namespace {

bool wants_colour() { return shows_colour(Stream::output) && environment_variable("NO_COLOR").empty(); }

void print_live(const std::string& id, const std::vector<Code>& codes) {
  const std::string quoted = json_string([&](JsonWriter& json) { json.value(id); });
  const std::string list =
      json_string([&](JsonWriter& json) { json.each(codes, [&](Code code) { json.value(number(code)); }); });
  print(quoted + " " + list + "\n");
}

Progress::Display progress_display(const Invocation& call, const Job& job) {
  if (call.options.progress) return call.is_supervised ? Progress::Display::events : Progress::Display::lines;
  const bool wanted =
      !call.options.quiet && !job.outputs.logs_to_terminal && !job.inputs.is_live && is_terminal(Stream::error);
  return wanted ? Progress::Display::bar : Progress::Display::none;
}

/// Runs the job with a progress bar, and answers a live stream line by line.
JobResult run_in_terminal(const Invocation& call, const Job& job) {
  std::optional<Progress> progress;
  JobObserver observer{.on_warning = complain};
  observer.on_started = [&](const Listing& listing) {
    uint64_t size = 0;
    for (const Input& input : listing.inputs) size += input.size;
    progress.emplace(progress_display(call, job), size);
  };
  observer.on_opened = [&](const FileVerdict& file) {
    if (!job.inputs.is_live) return;
    print_live("1st-line", codes_of({.errors = file.errors}));
    for (const Error& error : file.errors) complain(words_of(error.cause));
  };
  observer.on_checked = [&](const Verdict& verdict) {
    if (job.inputs.is_live) print_live(verdict.id, codes_of(verdict));
    if (progress) progress->add_feature(verdict.valid());
  };
  observer.on_advanced = [&](uint64_t bytes) {
    if (progress) progress->advance(bytes);
  };
  return run_job(job, observer);
}

/// Writes the outputs, and says where all have gone. Returns what went wrong.
std::vector<std::string> write_and_announce(const Job& job, const JobResult& done, bool is_quiet) {
  const auto announce = [&](std::string_view option, const std::string& path) {
    if (!path.empty() && path != "-" && !is_quiet) complain(fmt::format("wrote {} (--{})", path, option));
  };
  if (job.fills_report_folder()) announce("report_dir", job.report_folder);
  announce("output_off", job.outputs.off_folder);
  const Results& results = done.results;
  std::vector<std::string> failures;
  for (const NotWritten& file : results.not_written()) failures.push_back(message_of(file));
  const bool is_archive_lost = std::ranges::count(results.not_copied, job.outputs.repair, &NotWritten::name) > 0;
  if (failures.size() - results.not_copied.size() < results.files.size() && !is_archive_lost)
    announce("repair", job.outputs.repair);
  for (std::string& failure :
       write_outputs(job, done, [&](const OutputTarget& target) { announce(target.option, target.path); }))
    failures.push_back(std::move(failure));
  return failures;
}

Status status_of_verdict(const CommandOptions& options, const Results& results) {
  if (results.acceptance && !results.acceptance->is_accepted()) return invalid;
  if (!options.fail_on_invalid && !options.fail_on_unchecked) return ran;
  // There may be more shards than tiles.
  if (results.is_part && results.files.empty()) return ran;
  const bool fails_as_invalid = options.fail_on_invalid && !results.ends_valid();
  if (fails_as_invalid && results.totals.has_faults()) return invalid;
  const std::string gap = gap_in(results);
  if (gap.empty()) return fails_as_invalid ? invalid : ran;
  const bool fails = fails_as_invalid || options.fail_on_unchecked;
  complain(fails ? gap : fmt::format("warning: {}, yet the exit status is 0; --fail_on_unchecked makes it 3", gap));
  return fails ? invalid : ran;
}

/// The original ends with 0 whatever went wrong with its input. Whoever asks for a judgement in the status gets ours.
bool ends_as_the_original(const Invocation& call, const Results& results) {
  return call.classic && !call.options.fail_on_invalid && !call.options.fail_on_unchecked && !results.acceptance;
}

Status finish(const Invocation& call, const Job& job, JobResult done) {
  Results& results = done.results;
  if (!job.outputs.targets.empty() || call.classic) results.time = time_now();
  const std::vector<std::string> failures = write_and_announce(job, done, call.options.quiet);
  const bool has_summary = !call.options.quiet && !uses_standard_output(job) && !job.inputs.is_live;
  bool are_all_saved = true;
  if (call.classic) {
    are_all_saved = end_as_classic(*call.classic, job, done, has_summary);
  } else {
    if (has_summary)
      write_file("-", [&](Output& output) { write_summary(output, results, {.colour = wants_colour()}); });
    if (call.options.unittests) print(unittests_line(results.totals, results.totals.valid()));
  }
  for (const std::string& failure : failures) print_error(failure_text(call.is_supervised, failure));

  const bool none_read = results.all_unreadable();
  const bool found_no_model = !done.listing.inputs.empty() && done.listing.inputs[0].has_no_model;
  if (none_read && !job.inputs.is_live && (!has_summary || found_no_model))
    complain(fmt::format("{}: {}", results.files[0].name, info_of(results.files[0].errors.at(0))));
  if (failures.empty() && ends_as_the_original(call, results)) return ran;
  if (results.totals.codes.contains(Code::wrong_input_parameters)) return wrong_usage;
  // A shard or task that has recorded an unreadable tile has done its part, unless it was the machine that failed.
  const auto is_undone = [](const FileVerdict& file) { return std::ranges::any_of(file.errors, is_passing_failure); };
  if (!failures.empty() || !are_all_saved ||
      (results.is_part ? std::ranges::any_of(results.files, is_undone) : none_read))
    return unreadable_or_unwritten;
  return status_of_verdict(call.options, results);
}

}  // namespace

Status validate_inputs(const Invocation& call) {
  Job job = job_of(call.options, call.settings, complain);
  job.worker.emplace();
  if (call.classic) leave_reports_to_classic(job);
  if (call.classic && call.classic->refusal && job.mode != Job::Mode::merge)
    return finish(call, job, refused_job(job, *call.classic->refusal));
  JobResult done = run_in_terminal(call, job);
  return job.mode == Job::Mode::plan ? ran : finish(call, job, std::move(done));
}

}  // namespace v3d
