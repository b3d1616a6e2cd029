#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "between/amendment.h"
#include "system/bytes.h"

namespace v3d {

/// 907 for ids that occur twice in a run. The ids wait on disk, and so do their hashes, in sorted runs.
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

  size_t ids_in_a_run = size_t{1} << 20;

 private:
  using HashedId = std::array<uint64_t, 2>;  ///< an id's hash, and where the store has it

  void end_run();
  void for_each_in_order(const auto& visit);

  Bytes store_;
  std::vector<HashedId> entries_;  ///< of the run that has not ended
  Bytes runs_;
};

}  // namespace v3d
