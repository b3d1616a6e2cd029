#pragma once

#include <deque>
#include <map>
#include <string>

#include "report/results.h"

namespace v3d {

enum class Standing : uint8_t { valid, invalid, undecided, lacks_lod, left_out };

enum class Naming : uint8_t {
  by_id,
  by_position,
  in_doubt,  ///< its id may be its position, in a report that does not say so
};

/// The features of one run, with only what a comparison needs: 24 bytes and the id of each.
class Roll {
 public:
  struct ComparedFeature {
    uint64_t id_at;
    uint32_t id_size;
    Index type;
    Index file;
    Standing standing;
    Naming naming;
  };

  Roll() = default;

  /// Its features by position, and then those that it left out.
  explicit Roll(const Results& results);

  void add(std::string_view id, const std::string& type, const std::string& file, Standing standing, Naming naming);

  /// Ends adding, and clears of doubt the ids that cannot be positions. Only then may they be read.
  void seal();

  [[nodiscard]] std::string_view id_of(const ComparedFeature& entry) const {
    return ids_.view().substr(entry.id_at, entry.id_size);
  }

  /// Each once, by the order in which they were met.
  class NameTable {
   public:
    Index number_of(const std::string& name);
    std::vector<std::string> all;

   private:
    std::map<std::string, Index> numbers_;
  };

  std::deque<ComparedFeature> entries;
  NameTable types;
  NameTable files;
  uint64_t unlisted = 0;  ///< features that the report counts but does not list
  bool has_unread_files = false;
  std::string parameters;  ///< a JSON object with those that it records

 private:
  Bytes ids_;
};

/// Those of a JSON report in either layout, ours or the original's. Throws a std::runtime_error if it is none.
Roll roll_in_report(const std::string& path);

/// Matches the features of a run with those of an older one: by id, and by file too where an id repeats. Requires
/// that the run has kept its verdicts.
Changes changes_since(const Roll& old, const Results& results);

}  // namespace v3d
