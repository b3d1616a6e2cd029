#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/writers.h"
#include "run/listing/input.h"

/// A run from its inputs to its results. The command, the library and the Python package each fill a Job, and nothing
/// below this header knows which of them did:
///
///     const Job job{.inputs = {.paths = {"tiles"}}, .outputs = {.targets = {{Product::html, "report.html"}}}};
///     JobResult done = run_job(job, {});
///     write_outputs(job, done);  // run/outputs.h
///
/// Whatever can be refused is refused before the first feature is read. No output replaces or hides an input, and each
/// appears whole or not at all. The results do not depend on the number of threads, nor on whether the work was done in
/// parts.
///
/// The folders below this one are its subjects. `listing/` finds the inputs, `pipeline/` reads and checks them,
/// `measures/` sizes their objects, `proof/` writes a repair and reads it again, and `folder/` keeps a report for each
/// input and merges those.
namespace v3d {

/// What can be made of a run's results.
enum class Product : uint8_t {
  json_26,
  json_21,
  html,
  errors_csv,
  errors_geojson,
  errors_package,
  objects_csv,
  objects_package,

  // These are each input written again.
  verdicts_in_cityjson,
  invalid_features,
  valid_features,
};

/// A product and where it goes; "-" is standard output.
struct OutputTarget {
  Product product;
  std::string path;
  std::string_view option{};  ///< that asked for it, for messages
  bool makes_folder = false;
  bool is_left_to_front = false;  ///< the job keeps its path free, and does not write it

  [[nodiscard]] bool is_input_again() const { return product >= Product::verdicts_in_cityjson; }
};

struct Job {
  enum class Mode : uint8_t {
    validate,  ///< and repair, if the settings say so
    plan,      ///< only list the inputs in the manifest of `report_folder`
    task,      ///< do one input of that manifest
    merge,     ///< join the reports in `report_folder`
  };

  /// Paths and a list of paths, or else documents, arrays or the live stream.
  struct Inputs {
    std::vector<std::string> paths{};  ///< of files, folders, archives and databases
    std::string list{};                ///< a file of more paths
    std::vector<std::shared_ptr<const Bytes>> documents{};
    std::optional<MeshArrays> mesh{};
    bool is_live = false;  ///< CityJSONSeq on standard input, read as it arrives
    std::string name{};    ///< what reports call them, in place of their path
  };

  struct Outputs {
    std::vector<OutputTarget> targets{};
    std::string repair{};  ///< a file, a folder or an archive; empty for JobResult::repaired
    std::string off_folder{};
    std::string log{};
    bool logs_to_terminal = false;
    ReportOptions reports{};
    bool keeps_verdicts = false;  ///< in the results, also if no output needs them
  };

  /// Every `count`th input from `index` on, counted from 0.
  struct Shard {
    size_t index = 0;
    size_t count = 1;
  };

  Mode mode = Mode::validate;
  Inputs inputs{};
  Settings settings{};
  std::string config{};  ///< the file that the settings came from, if any
  Outputs outputs{};

  std::string report_folder{};
  bool resumes = false;
  std::optional<Shard> shard{};
  size_t task = 0;  ///< the position of its input, in that mode

  /// The command whose processes do Nef polyhedra and repairs: empty for the running program, none for no process.
  std::optional<std::string> worker{};

  /// Whether it does only some of the inputs, and so judges none.
  [[nodiscard]] bool is_part() const { return mode == Mode::task || shard; }

  [[nodiscard]] bool fills_report_folder() const { return !report_folder.empty() && mode != Mode::merge; }
};

/// What a front sees of a job while it runs. One thread calls at a time, and what a function throws ends the job.
struct JobObserver {
  /// With the inputs that this process will do. It lasts as long as the job.
  std::function<void(const Listing&)> on_started{};
  std::function<void(const FileVerdict&)> on_opened{};

  /// A feature as soon as it is checked. Errors between features and its repair are not in it yet.
  std::function<void(const Verdict&)> on_checked{};

  /// A feature as soon as its verdict is final, in the order of the input.
  std::function<void(const Verdict&)> on_verdict{};

  /// About how many more bytes of the inputs are done.
  std::function<void(uint64_t)> on_advanced{};
  std::function<void(const std::string&)> on_warning{};
};

struct JobResult {
  Listing listing{};
  Results results{};                        ///< empty for a plan
  std::shared_ptr<const Bytes> repaired{};  ///< if the job had no path for it, and it could be made
};

/// Throws a Failure with 903 if the job makes no sense or would harm an input.
JobResult run_job(const Job& job, const JobObserver& observer);

/// The inputs that a job names.
Listing listing_of(const Job& job);

}  // namespace v3d
