#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>

namespace v3d {

/// A fixed number of threads, and a bounded number of jobs that wait for them. It lasts as long as the process.
class Queue {
 public:
  Queue(size_t parallel_jobs, size_t most_waiting);

  /// A place in the queue, held until the last copy of this is gone.
  using Place = std::shared_ptr<void>;

  /// Null if the queue is full.
  Place reserve();

  /// `job` must not throw.
  void add(std::function<void()> job);

  [[nodiscard]] size_t taken();
  [[nodiscard]] size_t capacity() const { return capacity_; }

 private:
  [[noreturn]] void work();

  size_t capacity_;
  size_t taken_ = 0;
  std::mutex mutex_;
  std::condition_variable added_;
  std::deque<std::function<void()>> jobs_;
};

}  // namespace v3d
