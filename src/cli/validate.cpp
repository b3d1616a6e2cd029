#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/events.h"
#include "cli/job.h"
#include "report/hints.h"
#include "report/wording.h"
#include "run/pipeline/workers.h"
#include "system/environment.h"

namespace v3d {
namespace {

bool wants_colour() { return shows_colour(Stream::output) && environment_variable("NO_COLOR").empty(); }

Status status_of_verdict(const Options& options, const Results& results) {
  if (results.acceptance && !results.acceptance->is_accepted()) return invalid;
  if (!options.has("fail_on_invalid") && !options.has("fail_on_unchecked")) return ran;
  // There may be more shards than tiles.
  if (results.is_part && results.files.empty()) return ran;
  const bool fails_as_invalid = options.has("fail_on_invalid") && !results.ends_valid();
  if (fails_as_invalid && results.totals.has_faults()) return invalid;
  const std::string gap = gap_in(results);
  if (gap.empty()) return fails_as_invalid ? invalid : ran;
  const bool fails = fails_as_invalid || options.has("fail_on_unchecked");
  complain(fails ? gap : fmt::format("warning: {}, yet the exit status is 0; --fail_on_unchecked makes it 3", gap));
  return fails ? invalid : ran;
}

/// The original ends with 0 whatever went wrong with its input. Whoever asks for a judgement in the status gets ours.
bool ends_as_the_original(const Options& options, const Results& results) {
  return options.classic && !options.has("fail_on_invalid") && !options.has("fail_on_unchecked") && !results.acceptance;
}

Status finish(const Options& options, const Outputs& outputs, Results& results, const Listing& listing) {
  if (outputs.any() || options.classic) results.time = time_now();
  const std::vector<std::string> failures = outputs.write(results, listing);
  const bool has_summary = !options.has("quiet") && !outputs.uses_standard_output() && !is_live(options);
  bool are_all_saved = true;
  if (options.classic) {
    are_all_saved = end_as_classic(options, outputs, listing, results, has_summary);
  } else {
    if (has_summary)
      write_file("-", [&](Output& output) { write_summary(output, results, {.colour = wants_colour()}); });
    if (options.has("unittests")) print(unittests_line(results.totals, results.totals.valid()));
  }
  for (const std::string& failure : failures) print_error(failure_text(options.is_supervised, failure));

  const bool none_read = results.all_unreadable();
  if (none_read && !is_live(options) && (!has_summary || (!listing.inputs.empty() && listing.inputs[0].has_no_model)))
    complain(fmt::format("{}: {}", results.files[0].name, info_of(results.files[0].errors.at(0))));
  if (failures.empty() && ends_as_the_original(options, results)) return ran;
  if (results.totals.codes.contains(Code::wrong_input_parameters)) return wrong_usage;
  // A shard or task that has recorded an unreadable tile has done its part, unless it was the machine that failed.
  const auto is_undone = [](const FileVerdict& file) { return std::ranges::any_of(file.errors, is_passing_failure); };
  if (!failures.empty() || !are_all_saved ||
      (results.is_part ? std::ranges::any_of(results.files, is_undone) : none_read))
    return unreadable_or_unwritten;
  return status_of_verdict(options, results);
}

}  // namespace

Status validate_inputs(const Options& options) {
  const Outputs outputs(options);
  Listing listing = listing_of(options, outputs);
  if (options.classic && options.classic->refusal) {
    outputs.prepare(listing, outputs.files_read(listing));
    Results results = refused_results(options, listing.name);
    return finish(options, outputs, results, {});
  }
  Workers workers;
  std::optional<Results> results =
      run_job(options, outputs, listing, {workers, workers, nullptr, options.classic.has_value()});
  return results ? finish(options, outputs, *results, listing) : ran;
}

Status merge_reports(const Options& options) {
  const Outputs outputs(options);
  Workers workers;
  Results results = merged_results(options, outputs, workers);
  return finish(options, outputs, results, {});
}

}  // namespace v3d
