#pragma once

#include <optional>

#include "options/options.h"
#include "report/classic/classic.h"

/// --classic and VAL3DITY_CLASSIC: a call is read, and its end is told, as by a release of the original.
namespace v3d {

struct ClassicCall {
  Release release = Release::v2_6;
  bool is_verbose = false;
  bool ends_with_unittests = false;
  std::optional<std::string> refusal{};  ///< of a parameter that the original reports as the input's 903
};

/// None unless the call asks for it, and validates. Changes the options that mean something else to that
/// release. Throws a Failure with 903 for an unknown release.
std::optional<ClassicCall> take_classic(CommandOptions& options);

/// The reports that the original has too are written by end_as_classic().
void leave_reports_to_classic(Job& job);

/// In place of running the job of a call that has a refusal.
JobResult refused_job(const Job& job, const std::string& refusal);

/// Writes the reports that the original has too, the log, the summary and the line of --unittests. Restates the
/// results. Returns whether every report was written.
bool end_as_classic(const ClassicCall& call, const Job& job, JobResult& done, bool has_summary);

}  // namespace v3d
