#pragma once

#include <string>
#include <vector>

#include "model/settings.h"
#include "report/acceptance.h"
#include "report/spool.h"
#include "report/totals.h"

/// What a run has found, and the reports of it. The verdicts wait in a Spool, which goes to disk when it is large, and
/// each writer of report/writers.h passes over that. So a report costs no memory for each feature, and is the same
/// however the run was divided.
///
/// The words for verdicts are in this folder, and nothing is decided on them. Text from an input stays text in every
/// report: each writer escapes it for its own format.
namespace v3d {

/// A file that a repair was to have, and why it has not.
struct NotWritten {
  std::string name;
  std::string cause;
};

/// All that a writer needs.
struct Results {
  Settings settings;
  std::string input_name;  ///< what the user asked to validate
  bool many = false;       ///< several files, a folder or a list: each feature names its file
  bool is_part = false;    ///< one input or shard of a run, so that it says nothing of the whole
  std::string time;
  std::vector<FileVerdict> files;
  Tally passed_over;  ///< files in folders and archives that are no models
  Notes run_notes;
  std::vector<WrittenFile> copied;     ///< the other files of a repaired delivery, and its archive
  std::vector<NotWritten> not_copied;  ///< those of them that could not be written
  Spool spool;
  Spool left_out;  ///< the features that were not selected, which have no position in the run
  Totals totals;
  std::optional<Changes> changes;          ///< with --compare
  std::optional<Acceptance> acceptance;    ///< with a contract
  std::shared_ptr<const Results> written;  ///< with a contract and a repair: the written files, and their acceptance

  /// Ends adding and amending, and completes the totals, which so far hold only the features as they were added.
  void seal();

  /// Sums up the spool and the files anew.
  void recount();

  /// Whether something was validated and nothing is invalid; after a repair, in what was written.
  [[nodiscard]] bool ends_valid() const;

  /// The inputs that have no repair, and then `not_copied`.
  [[nodiscard]] std::vector<NotWritten> not_written() const;

  /// Whether there are files, and none of them could be read.
  [[nodiscard]] bool all_unreadable() const;

  /// The names of those asked for that met nothing to which they apply.
  [[nodiscard]] std::vector<std::string_view> idle_checks() const;

  /// Those of --id that no selected feature has.
  [[nodiscard]] std::vector<std::string> missing_ids() const;

  /// The distinct notes of the run and its files.
  [[nodiscard]] Notes notes() const;

  /// The distinct formats, joined.
  [[nodiscard]] std::string format() const;
};

std::string_view version();

/// The local time as reports give it.
std::string time_now();

}  // namespace v3d
