#pragma once

#include <string>
#include <vector>

#include "model/settings.h"
#include "report/spool.h"
#include "report/totals.h"

namespace v3d {

/// All that a writer needs.
struct Results {
  Settings settings;
  std::string input_name;  ///< what the user asked to validate
  bool many = false;       ///< several files, a folder or a list: each feature names its file
  std::string time;
  std::vector<FileVerdict> files;
  Tally passed_over;  ///< files in folders and archives that are no models
  Remarks run_notes;
  Spool spool;
  Totals totals;

  /// Sums up the spool and the files anew.
  void recount();

  /// Adds the files to totals that so far hold only the features.
  void count_files();

  /// Whether nothing is invalid; after a repair, in what was written.
  [[nodiscard]] bool ends_valid() const;

  /// Whether there are files, and none of them could be read.
  [[nodiscard]] bool all_unreadable() const;

  /// The distinct notes of the run and its files.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// The distinct formats, joined.
  [[nodiscard]] std::string format() const;
};

std::string_view version();

/// The local time as reports give it.
std::string time_now();

}  // namespace v3d
