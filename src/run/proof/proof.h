#pragma once

#include "run/pipeline/patcher.h"
#include "run/proof/ledger.h"

namespace v3d {

/// One feature as it was, and as it reads with the patches that stand.
struct Reread {
  const Verdict& before;
  const Verdict& after;  ///< its `other_feature`s are positions in the run, as those of `before` are
  const PendingRepair& pending;
  bool is_unsteady = false;  ///< another repair would change it again
};

/// The patches that must go because a feature fails its proof, and why.
struct Withdrawal {
  RepairReason why;
  std::vector<size_t> entries;  ///< the patches that are to blame; none if that is not known
};

/// The reason against a draft whose features are not those of its input.
inline RepairReason features_differ() {
  return {.obstacle = Obstacle::unproved, .cause = {"the features were no longer the same"}};
}

/// None if each primitive that was replaced is valid, nothing of the feature is worse than it was, and it is steady.
std::optional<Withdrawal> withdrawal_for(const Reread& feature, const Ledger& ledger);

/// What reports say of it; none if it is valid, and --solidify does not concern it.
std::optional<RepairRecord> record_of(const Reread& feature, const Ledger& ledger);

}  // namespace v3d
