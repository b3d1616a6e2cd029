#include "cli/commands.h"
#include "cli/job.h"
#include "report/hints.h"
#include "report/wording.h"
#include "run/workers.h"
#include "say/command.h"
#include "say/common.h"
#include "system/environment.h"

namespace v3d {
namespace {

bool wants_colour() { return shows_colour(Stream::output) && environment_variable("NO_COLOR").empty(); }

Status status_of_verdict(const Options& options, const Results& results) {
  if (results.acceptance && !results.acceptance->is_accepted()) return invalid;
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
  if (!failures.empty() || (results.is_part ? std::ranges::any_of(results.files, is_undone) : none_read))
    return unreadable_or_unwritten;
  return status_of_verdict(options, results);
}

}  // namespace

Status validate_inputs(const Options& options) {
  const Outputs outputs(options);
  Listing listing = listing_of(options, outputs);
  Workers workers;
  std::optional<Results> results = run_job(options, outputs, listing, {workers, workers});
  return results ? finish(options, outputs, *results, listing) : ran;
}

Status merge_reports(const Options& options) {
  const Outputs outputs(options);
  Workers workers;
  Results results = merged_results(options, outputs, workers);
  return finish(options, outputs, results, {});
}

}  // namespace v3d
