#pragma once

#include <map>
#include <string>

#include "run/folder/stored_report.h"
#include "run/listing/input.h"

namespace v3d {

/// The inputs of a report folder as they stand when it is merged. Any of them may have been replaced, removed or added
/// since its last run, and a report says nothing of a tile that it was not made of.
///
/// A folder may also be merged far from its delivery, as when it has been archived. If none of its inputs is found, its
/// reports stand, as far as they agree with the sizes that the last run saw.
class StandingInputs {
 public:
  /// `planned` is the manifest's. Its paths start at the folder `start`, or else at the current one.
  StandingInputs(Listing planned, const std::string& start, const std::string& report_folder, bool with_tables);

  /// The planned inputs by their paths from here, and then any that their folders and archives have gained.
  [[nodiscard]] const Listing& listing() const { return listing_; }

  /// Reads all of those, side by side. The functions below require it.
  void take_stamps();

  /// Whether the report is of the input at this position of the listing.
  [[nodiscard]] bool is_of_listed(const StoredReport& report, size_t position);

  /// The same for the report of an input that the last run did not name, and that is looked for by its name.
  [[nodiscard]] bool is_of_unlisted(const StoredReport& report);

  /// Whether a report was taken although its input could not be found.
  [[nodiscard]] bool has_taken_on_trust() const { return has_taken_on_trust_; }

 private:
  void search_again(bool with_tables);
  [[nodiscard]] std::string from_here(const std::string& path) const;
  [[nodiscard]] const Input* input_named(const std::string& name);
  [[nodiscard]] bool is_of(const StoredReport& report, const Input& input, const std::string& stamp);

  Listing listing_;
  std::string start_;
  bool are_found_ = false;
  bool has_taken_on_trust_ = false;
  std::vector<std::string> stamps_;
  std::map<std::string, std::string> stamps_beside_;  ///< of each terrain and inner shell
  std::map<std::string, Listing> unlisted_;           ///< by the file that holds them
};

}  // namespace v3d
