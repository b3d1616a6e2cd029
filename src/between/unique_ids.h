#pragma once

#include <span>
#include <string>
#include <vector>

#include "between/amendment.h"
#include "system/bytes.h"

namespace v3d {

/// 907 for ids that occur twice in a run. The ids wait on disk; memory holds 16 bytes for each.
class UniqueIds {
 public:
  struct Use {
    std::string id;
    Offset offset = no_offset;
    uint64_t line = 0;
    bool is_only_line = false;
  };

  void add(const Subject& subject, std::span<const Use> uses);

  /// Gives each subject one error for each id that it shares. `file_names` tell where the other use is.
  void finish(const std::vector<std::string>& file_names, const Amend& amend);

 private:
  Bytes store_;
  std::vector<std::pair<uint64_t, uint64_t>> entries_;  ///< an id's hash, and where the store has it
};

}  // namespace v3d
