#pragma once

#include <map>
#include <vector>

#include "between/amendment.h"
#include "run/pipeline/pending_repair.h"
#include "system/bytes.h"

namespace v3d {

/// The attempts of a run and their patches, in file order and on disk when they are many, and which of the patches
/// still stand. A patch is known by its entry, which counts them.
class Ledger {
 public:
  void add(const Subject& subject, const Verdict& verdict, PendingRepair pending);

  /// Ends adding. All that follows requires it.
  void seal();

  /// An empty one if the feature needed none.
  [[nodiscard]] PendingRepair pending_of(int64_t feature) const;

  [[nodiscard]] bool stands(size_t entry) const { return entry < limit_ && !withdrawn_.contains(entry); }

  /// The entries of these files that stand.
  [[nodiscard]] std::vector<size_t> standing_in(Range<Index> files) const;

  /// Those that stand of the features in a file whose text has part in `text`.
  [[nodiscard]] std::vector<size_t> standing_at(Index file, Extent text) const;

  /// How many features the patches that stand add at the end of a file.
  [[nodiscard]] uint64_t features_added_to(Index file) const;

  /// Those of a file that stand.
  [[nodiscard]] Patches patches_of(Index file) const;

  /// Whether a feature with this id may have a patch. Safe to call from many threads.
  [[nodiscard]] bool may_have_patched(const std::string& id) const;

  /// The first reason is kept.
  void withdraw(size_t entry, RepairReason why) { withdrawn_.emplace(entry, std::move(why)); }

  /// Requires an entry that is withdrawn.
  [[nodiscard]] const RepairReason& why_withdrawn(size_t entry) const { return withdrawn_.at(entry); }

  /// For a trial: the patches from this entry on do not stand, until it is called again.
  void hold_back_from(size_t entry) { limit_ = entry; }
  static constexpr size_t no_entry = SIZE_MAX;

 private:
  struct StoredPatch {
    Index file = 0;
    Extent patch{};    ///< in `store_`
    Extent feature{};  ///< all around its text; empty for a template
    bool adds_feature = false;
  };

  Bytes store_;
  std::vector<StoredPatch> entries_;
  std::vector<std::pair<int64_t, Offset>> pending_;  ///< a feature, and where the store has its attempt
  std::map<std::pair<Index, Offset>, size_t> templates_;
  std::vector<size_t> id_hashes_;
  std::map<size_t, RepairReason> withdrawn_;
  size_t limit_ = no_entry;
};

}  // namespace v3d
