#pragma once

#include <set>
#include <string>

#include "run/folder/merger.h"
#include "run/folder/standing_inputs.h"
#include "run/listing/own_outputs.h"
#include "run/proof/repair_run.h"

/// Runs in parts. With --report_dir each input is validated alone and leaves a report, and for the checks across files
/// a log. A merge joins those into the Results that one run would have given.
///
/// The folder is a stored format, which every later release must open. A report that is missing, damaged or not of its
/// input as that now stands is an error of that input, and never taken for valid.
namespace v3d {

/// A folder with a report for each input, and a manifest of the inputs that were asked for. Any number of
/// processes may work on it at once, since each file appears whole or not at all.
class ReportFolder {
 public:
  explicit ReportFolder(std::string path) : path_(std::move(path)) {}

  /// `repair_path` is where the repaired inputs go, if they are to be repaired.
  void write_manifest(const Listing& listing, const Settings& settings, const std::string& repair_path) const;

  [[nodiscard]] bool has_manifest() const;

  /// Throws a std::runtime_error if there is none.
  [[nodiscard]] Listing read_manifest() const;
  [[nodiscard]] Settings planned_settings() const;
  [[nodiscard]] std::string planned_repair_path() const;

  /// Where a plan keeps the --terrain for its tasks. It is no stored format: any release may make it again.
  [[nodiscard]] std::string terrain_path() const { return path_ + "/terrain.cache"; }

  /// Validates one input, repairs it unless `repairing` is null, and writes its report. With `resume`, a report is
  /// left that is of the same content, parameters and release, if its repaired file is as it was. Returns whether there
  /// was work to do. Requires options with a `terrain`.
  [[nodiscard]] bool update(const Input& input, const Services& services, RunOptions options,
                            const Repairing* repairing, bool resume) const;

  /// What one run on the listed inputs would have given. One without a report has 999. Throws a Failure with 903 if
  /// the reports were made with different parameters.
  [[nodiscard]] Results merge(const Listing& listing, const Merging& merging) const;

  /// The same for the manifest's inputs, followed by any other reports in the folder. It tells what was so at the time,
  /// and looks at no input.
  [[nodiscard]] Results merge_as_stored(const Merging& merging) const;

  /// The same for the delivery as it now stands: a report that is not of its input counts as missing.
  [[nodiscard]] Results merge_as_standing(StandingInputs& inputs, const Merging& merging) const;

  [[nodiscard]] StandingInputs standing_inputs() const;

  /// The manifest and the reports.
  [[nodiscard]] std::vector<std::string> stored_files() const;

 private:
  [[nodiscard]] std::string manifest_path() const { return path_ + "/" + std::string(manifest_name); }
  [[nodiscard]] std::string report_path(const std::string& input_name) const;
  [[nodiscard]] std::set<std::string> report_paths() const;
  [[nodiscard]] Listing planned_inputs() const;

  /// Unless `standing` is null, it is asked about each report.
  [[nodiscard]] Results merge_all(Listing listing, StandingInputs* standing, const Merging& merging) const;
  [[nodiscard]] Results merge(const Listing& listing, const std::set<std::string>& other_reports,
                              StandingInputs* standing, const Merging& merging) const;

  std::string path_;
};

}  // namespace v3d
