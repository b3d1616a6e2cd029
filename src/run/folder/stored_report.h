#pragma once

#include <functional>
#include <string>

#include "read/json/json_index.h"
#include "read/source/source.h"
#include "report/results.h"
#include "system/output.h"

namespace v3d {

/// Runs `read` on a file of a report folder. What that throws becomes a std::runtime_error that names the file, what is
/// wrong with it, and the cure, unless it is the machine that has failed.
void blaming_stored_file(const std::string& path, const std::function<void()>& read);

/// A report that --report_dir wrote for one input, read back feature by feature. Throws a std::runtime_error that
/// names the file if it is no such report, or has been changed.
class StoredReport {
 public:
  explicit StoredReport(const std::string& path);

  /// The 2.6 layout with all that merging needs, and as its last member the checksum of what precedes that.
  static void write(Output& output, const Results& results);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const FileVerdict& file() const { return file_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const std::string& validator_version() const { return version_; }
  [[nodiscard]] bool has_undecided() const { return has_undecided_; }

  /// And then those that were left out.
  void for_each_feature(const std::function<void(Verdict&&)>& visit) const;

 private:
  void verify_checksum() const;

  std::string path_;
  Source source_;
  JsonIndex root_;
  std::vector<Extent> lists_;  ///< of features
  TallyNames names_;
  FileVerdict file_;
  Settings settings_;
  std::string version_;
  bool has_undecided_ = false;
};

}  // namespace v3d
