#pragma once

#include <optional>

#include "accept/roll.h"
#include "geometry/kernel/nef.h"

namespace v3d {

/// The last step of a whole run: --compare, and the contract.
class Assessor {
 public:
  /// Reads the old run, so that nothing is validated in vain. Throws a Failure with 903 if that cannot be done.
  Assessor(Settings settings, NefService& nef);

  [[nodiscard]] bool needs_verdicts() const { return old_ || settings_.has_contract(); }

  /// Adds their outcomes, and the parameters that asked for them.
  void assess(Results& results) const;

 private:
  Settings settings_;
  std::optional<Roll> old_;
};

}  // namespace v3d
