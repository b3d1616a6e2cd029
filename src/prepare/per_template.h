#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "model/feature.h"

namespace v3d {

/// Keeps something of each template while any feature may use that. Safe to call from many threads.
template <class T>
class PerTemplate {
 public:
  /// Threads that meet a new template at the same moment each call `make`, rather than wait on their clocks.
  std::shared_ptr<const T> of(const Instance& instance, const auto& make) {
    {
      const std::lock_guard lock(mutex_);
      if (const auto found = known_.find(instance.prototype); found != known_.end()) return found->second;
    }
    auto made = std::make_shared<const T>(make());
    const std::lock_guard lock(mutex_);
    if (known_.size() >= sweep_at_) {
      std::erase_if(known_, [](const auto& entry) { return entry.first.expired(); });
      sweep_at_ = 2 * known_.size() + 16;
    }
    return known_[instance.prototype] = std::move(made);
  }

 private:
  std::mutex mutex_;
  std::map<std::weak_ptr<const Feature>, std::shared_ptr<const T>, std::owner_less<>> known_;
  size_t sweep_at_ = 0;
};

}  // namespace v3d
