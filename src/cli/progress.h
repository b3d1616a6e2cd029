#pragma once

#include <chrono>
#include <cstdint>

namespace v3d {

/// A bar on standard error for runs that take over a second. It erases itself at the end.
class Progress {
 public:
  enum class Display : uint8_t { none, bar, lines, events };

  Progress(Display display, uint64_t total_bytes) : display_(display), total_(total_bytes) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void add_feature(bool valid) {
    ++features_;
    invalid_ += valid ? 0 : 1;
  }
  void advance(uint64_t bytes);

 private:
  using Clock = std::chrono::steady_clock;

  Display display_;
  uint64_t total_;
  uint64_t done_ = 0;
  uint64_t features_ = 0;
  uint64_t invalid_ = 0;
  Clock::time_point start_ = Clock::now();
  double shown_at_ = 0;  ///< seconds
};

}  // namespace v3d
