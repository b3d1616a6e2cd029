#pragma once

#include "check/context.h"
#include "report/results.h"
#include "run/folder/stored_report.h"

namespace v3d {

/// What a merge works with beside the reports.
struct Merging {
  NefService& nef;
  bool keeps_drawings = false;
  bool is_part = false;  ///< of a run, whose inputs are not compared with each other
};

/// Joins stored reports into what one run would have given.
class Merger {
 public:
  /// `results` has what is known of the run as a whole.
  Merger(Results results, const Merging& merging) : results_(std::move(results)), merging_(merging) {}

  /// Throws a Failure with 903 if it was made with other parameters than the first.
  void add_report(const StoredReport& report);

  /// It has 999.
  void add_input_without_report(const std::string& name, const Remark& why);

  /// Runs the checks across files, which each report could apply only within its own.
  Results finish() &&;

 private:
  struct Tile {
    std::string report;
    Index file = 0;
    int64_t first_feature = 0;
    BetweenFile between;
  };

  void compare_tiles();

  Results results_;
  Merging merging_;
  std::string first_path_;
  std::vector<Tile> tiles_;
};

/// Where the TileLog is that belongs to a report.
inline std::string log_beside(const std::string& report) { return report.substr(0, report.rfind('.')) + ".between"; }

}  // namespace v3d
