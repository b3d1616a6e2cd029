#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "model/verdict.h"
#include "report/remarks.h"
#include "report/repair_totals.h"

namespace v3d {

struct Share {
  uint64_t total = 0;
  uint64_t valid = 0;

  void add(bool is_valid) {
    ++total;
    valid += is_valid ? 1 : 0;
  }
  [[nodiscard]] uint64_t invalid() const { return total - valid; }
};

using Shares = std::map<std::string, Share, std::less<>>;

/// By the alphabet, or else in `order`, which must have them all.
std::vector<std::string> names_of(const Shares& shares, std::span<const std::string_view> order = {});

/// A tolerance that is worth suggesting, for overlaps and for planarity.
constexpr double suggested_tolerance = 0.05;

/// The sums over a run.
struct Totals {
  static constexpr size_t most_samples = 5;

  struct Sample {
    std::string feature;
    Index file = 0;
    Error error;
    uint64_t number = 0;  ///< among the errors of all features
  };
  struct OfCode {
    uint64_t errors = 0;
    uint64_t features = 0;
    uint64_t within_suggestion = 0;  ///< errors that `suggested_tolerance` would certainly pass
    std::optional<Sample> first;
  };
  struct OfFile {
    Share features;
    std::map<Code, uint64_t> errors;
    uint64_t repairable = 0;   ///< features with a fault that repair attends to
    uint64_t unvalidated = 0;  ///< features of which no geometry was validated
    uint64_t unvalidated_buildings = 0;
  };

  Share features;
  Share primitives;
  Shares features_by_type;
  Shares primitives_by_type;
  Shares primitives_by_lod;
  std::map<Code, OfCode> codes;
  std::map<Index, OfFile> files;
  Tally not_validated;
  uint64_t without_geometry = 0;  ///< features that are valid only since nothing of them was validated
  uint64_t undecided = 0;         ///< features with a 999
  uint64_t cut_short = 0;         ///< primitives that pass only because an ignored error stopped their checks
  uint64_t unreached = 0;         ///< primitives with a level that was not reached
  uint64_t parts_unreached = 0;   ///< features whose parts were not all compared
  uint64_t solids_judged = 0;     ///< solid primitives that reached the test of orientation
  uint64_t solids_inverted = 0;
  uint64_t north_first = 0;    ///< features whose axes were swapped
  uint64_t only_surfaces = 0;  ///< buildings that have primitives from LoD 1 up, but no solid
  uint64_t nearly_flat = 0;    ///< features with no other fault than 203s within `suggested_tolerance`
  uint64_t nearly_apart = 0;   ///< the same for overlaps
  uint64_t feature_errors = 0;
  std::vector<Sample> samples;  ///< the first error of each of the first invalid features
  RepairTotals repair;

  void add(const Verdict& verdict);
  void add(Index file, const FileVerdict& verdict);
  void add_not_validated(const Tally& tally);

  [[nodiscard]] bool has_faults() const { return !codes.empty(); }

  /// A run that has validated no primitive is not valid, though it may have no fault either.
  [[nodiscard]] bool valid() const { return !has_faults() && primitives.total > 0; }
  [[nodiscard]] OfFile of_file(Index file) const { return files.contains(file) ? files.at(file) : OfFile{}; }
  [[nodiscard]] uint64_t features_in(Index file) const { return of_file(file).features.total; }
};

/// Whether a feature is a building or holds one.
bool has_building(const Verdict& verdict);

/// The distinct codes of a feature and its primitives, in ascending order.
std::vector<Code> codes_of(const Verdict& verdict);

}  // namespace v3d
