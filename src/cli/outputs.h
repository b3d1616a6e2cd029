#pragma once

#include <string>
#include <vector>

#include "cli/options.h"
#include "report/writers.h"
#include "run/listing/own_outputs.h"

namespace v3d {

/// The files that the command line asks for.
class Outputs {
 public:
  struct Target {
    std::string option;
    std::string path;
    Writer writer = nullptr;  ///< null if it is an input written again
    bool makes_folder = false;
    bool is_classic = false;  ///< left to end_as_classic()
  };

  /// Throws a Failure with 903 if two would be the same file.
  explicit Outputs(const Options& options);

  [[nodiscard]] const std::vector<Target>& targets() const { return targets_; }
  [[nodiscard]] bool any() const { return !targets_.empty(); }
  [[nodiscard]] bool wants_html() const;
  [[nodiscard]] bool rewrites_inputs() const;
  [[nodiscard]] bool uses_standard_output() const;

  [[nodiscard]] std::vector<std::string> reports_and_log() const;

  /// With the repair, the folders that the run writes to, and the contract and the old run, which may lie among the
  /// tiles.
  [[nodiscard]] std::vector<SetAside> set_aside() const;

  /// Those of the listing, and those that options name.
  [[nodiscard]] FilesRead files_read(const Listing& listing) const;

  /// Before a run that may take hours: throws a Failure with 903 if one would replace a file that is read, and a
  /// std::system_error if its folder cannot be written to.
  void prepare(const Listing& listing, const FilesRead& read) const;

  /// Writes all that it can, and says where. Returns what went wrong with the rest.
  [[nodiscard]] std::vector<std::string> write(const Results& results, const Listing& listing) const;

 private:
  static void rewrite(const Target& target, const Results& results, const Input& input, Index file);

  const Options& options_;
  std::vector<Target> targets_;
};

/// Throws a Failure with 903 if `output` is one of the files at these paths.
void refuse_overwriting(const std::string& output, const std::vector<std::string>& paths);

}  // namespace v3d
