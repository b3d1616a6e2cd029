#include "serve/queue.h"

namespace v3d {

Queue::Queue(size_t parallel_jobs, size_t most_waiting) : capacity_(parallel_jobs + most_waiting) {
  for (size_t i = 0; i < parallel_jobs; ++i) std::thread([this] { work(); }).detach();
}

Queue::Place Queue::reserve() {
  const std::lock_guard lock(mutex_);
  if (taken_ == capacity_) return nullptr;
  ++taken_;
  return {this, [](Queue* queue) {
            const std::lock_guard again(queue->mutex_);
            --queue->taken_;
          }};
}

size_t Queue::taken() {
  const std::lock_guard lock(mutex_);
  return taken_;
}

void Queue::add(std::function<void()> job) {
  const std::lock_guard lock(mutex_);
  jobs_.push_back(std::move(job));
  added_.notify_one();
}

void Queue::work() {
  while (true) {
    std::unique_lock lock(mutex_);
    added_.wait(lock, [&] { return !jobs_.empty(); });
    const std::function<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    lock.unlock();
    job();
  }
}

}  // namespace v3d
