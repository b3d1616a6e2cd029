#pragma once

#include <map>
#include <string>
#include <vector>

#include "between/amendment.h"
#include "check/valid_solids.h"
#include "system/bytes.h"

namespace v3d {

/// 614 for solids of different features that overlap. The solids wait on disk; memory holds a box for each feature.
class Neighbours {
 public:
  /// What is kept of a feature. Made on any thread.
  struct Record {
    Box box;  ///< east first; empty if it has no solid
    std::string bytes;
  };
  static Record record(const Frame& frame, const ValidSolids& parts);

  void add(const Subject& subject, const std::string& id, const Record& record);

  /// Returns, by file, how many pairs of neighbours have no LoD in common.
  std::map<Index, uint64_t> finish(const Services& services, const Amend& amend);

 private:
  Bytes store_;
  std::vector<Box> boxes_;
  std::vector<uint64_t> offsets_;
};

}  // namespace v3d
