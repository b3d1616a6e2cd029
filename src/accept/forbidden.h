#pragma once

#include "model/settings.h"
#include "model/verdict.h"

namespace v3d {

/// The codes of the rule forbid, of those that the run looks for.
class Forbidden {
 public:
  /// The settings must outlive it.
  explicit Forbidden(const Settings& settings);

  [[nodiscard]] bool has(Code code) const { return std::ranges::binary_search(codes_, code); }
  [[nodiscard]] bool is_in(const Verdict& verdict) const;

  /// Whether something kept one of them from being looked for, anywhere in the feature.
  [[nodiscard]] bool may_hide_in(const Verdict& verdict) const;

 private:
  [[nodiscard]] bool may_hide(Code code, const Verdict& verdict) const;
  [[nodiscard]] bool may_hide(Code code, const PrimitiveVerdict& primitive) const;

  const Settings& settings_;
  std::vector<Code> codes_;  ///< sorted
};

}  // namespace v3d
