#pragma once

#include <optional>

#include "cli/command_line.h"
#include "report/classic/classic.h"

/// --classic and VAL3DITY_CLASSIC: a call is read, and its end is told, as by a release of the original.
namespace v3d {

struct Options;
struct Listing;
class Outputs;

struct ClassicCall {
  Release release = Release::v2_6;
  bool is_verbose = false;
  std::optional<std::string> refusal{};  ///< of a parameter that the original reports as the input's 903
};

/// None unless the call asks for it, and validates. Changes the options of `line` that mean something else to that
/// release. Throws a Failure with 903 for an unknown release.
std::optional<ClassicCall> take_classic(CommandLine& line);

/// Those of a call that has a refusal.
Results refused_results(const Options& options, const std::string& input_name);

/// Writes the reports that the original has too, the log, the summary and the line of --unittests. Restates the
/// results. Returns whether every report was written.
bool end_as_classic(const Options& options, const Outputs& outputs, const Listing& listing, Results& results,
                    bool has_summary);

}  // namespace v3d
