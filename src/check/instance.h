#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "check/primitive.h"

namespace v3d {

/// Validates each template once, however many features use it. Safe to call from many threads.
class InstanceChecker {
 public:
  /// The verdict of the instance's template, with places and solids moved to where the instance stands.
  CheckedPrimitive check(const Context& context, const Feature& feature, const Instance& instance, bool wants_solids);

 private:
  std::shared_ptr<const CheckedPrimitive> of_template(const Context& context,
                                                      const std::shared_ptr<const Feature>& prototype);

  std::mutex mutex_;
  std::map<std::weak_ptr<const Feature>, std::shared_ptr<const CheckedPrimitive>, std::owner_less<>> known_;
  size_t sweep_at_ = 0;
};

}  // namespace v3d
