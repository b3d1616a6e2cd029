#pragma once

#include <chrono>
#include <optional>

#include "model/error.h"

namespace v3d {

/// The time by which a feature must be decided. Long loops ask it now and then.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;
  explicit Deadline(double seconds) {
    constexpr double as_good_as_never = 1e9;
    if (seconds <= 0 || seconds > as_good_as_never) return;
    end_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
  }

  [[nodiscard]] bool passed() const { return end_ && Clock::now() >= *end_; }

  void check() const {
    if (passed()) throw_out_of_time();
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
  std::optional<Clock::time_point> end_;
};

}  // namespace v3d
