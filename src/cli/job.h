#pragma once

#include "cli/outputs.h"
#include "run/proof/repair_run.h"

/// The work that options ask for, up to its results. The command and the Python package both do it this way.
namespace v3d {

bool is_live(const Options& options);

/// The inputs that the options name.
Listing listing_of(const Options& options, const Outputs& outputs);

/// What a front gives a job.
struct Host {
  NefService& nef;
  Repairer& repairer;
  Destination* repaired = nullptr;  ///< in place of the path of --repair
  bool keeps_verdicts = false;      ///< also if no output needs them

  /// Gets each verdict as soon as it is final, in their order and one at a time.
  std::function<void(const Verdict&)> on_verdict{};
};

/// None for --plan. A shard or a task leaves only its own inputs in the listing.
std::optional<Results> run_job(const Options& options, const Outputs& outputs, Listing& listing, const Host& host);

/// Those of --merge.
Results merged_results(const Options& options, const Outputs& outputs, NefService& nef);

}  // namespace v3d
