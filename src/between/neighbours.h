#pragma once

#include <map>
#include <string>
#include <vector>

#include "between/amendment.h"
#include "check/valid_solids.h"
#include "system/bytes.h"

namespace v3d {

/// 614 for solids of different features that overlap. They wait on disk, and are compared a strip of the map at a
/// time. What is found for a pair depends on those two alone.
class Neighbours {
 public:
  /// What is kept of a feature. Made on any thread.
  struct Record {
    Box box;            ///< east first; empty if it has no solid
    std::string bytes;  ///< packed Solids
  };
  static Record record(const Frame& frame, const ValidSolids& parts);

  struct Solids {
    Frame frame;
    std::vector<ValidSolids::Origin> origins;
    std::vector<TriangulatedSolid> solids;  ///< one for each origin
  };

  void add(const Subject& subject, const std::string& id, const Record& record);

  /// Returns, by file, how many pairs of neighbours have no LoD in common.
  std::map<Index, uint64_t> finish(const Services& services, const Amend& amend);

  bool has_stopped_early = false;  ///< for some feature, at the limit of errors
  bool only_across_files = false;
  size_t features_in_a_strip = 250'000;

 private:
  struct BoxedRecord {
    Box box;
    uint64_t offset = 0;
    uint64_t size = 0;
    uint64_t file = 0;
  };
  struct Strip;
  class Rounds;

  void for_each_entry(const auto& visit) const;
  [[nodiscard]] std::vector<double> cuts_along(int axis) const;

  Bytes store_;
  Bytes entries_;
  Box bounds_;
  std::map<Index, uint64_t> uncompared_;
};

void fields(auto& io, Neighbours::Solids& of) { io(of.frame, of.origins, of.solids); }

}  // namespace v3d
