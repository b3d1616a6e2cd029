#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "model/error.h"

namespace v3d {

/// The time by which a feature must be decided. Long loops ask it now and then.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;

  /// It has also passed once `stop` is set, which must outlive it.
  explicit Deadline(double seconds, const std::atomic<bool>* stop = nullptr) : stop_(stop) {
    constexpr double as_good_as_never = 1e9;
    if (seconds <= 0 || seconds > as_good_as_never) return;
    end_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
  }

  [[nodiscard]] bool passed() const { return is_stopped() || (end_ && Clock::now() >= *end_); }

  void check() const {
    if (passed()) {
      if (is_stopped()) throw_stopped();
      throw_out_of_time();
    }
  }

  /// The same, but reads the clock only at every 256th step of a loop.
  void check(size_t step) const {
    if (step % 256 == 255) check();
  }

  /// Infinite if there is no end.
  [[nodiscard]] double seconds_left() const {
    return end_ ? std::chrono::duration<double>(*end_ - Clock::now()).count() : Box::far;
  }

 private:
  [[nodiscard]] bool is_stopped() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }

  std::optional<Clock::time_point> end_;
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace v3d
