// The only file that uses oneTBB. ThreadSanitizer cannot see into that library, so this file is left uninstrumented
// and tells it the order that the library promises, and no more.

#include "system/threads.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <optional>
#include <thread>
#include <utility>

#include "system/process.h"

#ifdef VAL3DITY_SANITIZE_THREADS
#include <sanitizer/tsan_interface.h>
#endif

namespace v3d {
namespace {

/// All that a thread did before it passed this on comes before what any does after taking it.
struct Baton {
#ifdef VAL3DITY_SANITIZE_THREADS
  void pass() { __tsan_release(this); }
  void take() { __tsan_acquire(this); }
#else
  void pass() {}
  void take() {}
#endif
};

/// Takes one baton now and passes another at the end of its scope, also if that is by an exception.
class Leg {
 public:
  Leg(Baton& taken, Baton& passed) : passed_(passed) { taken.take(); }
  Leg(const Leg&) = delete;
  Leg& operator=(const Leg&) = delete;
  ~Leg() { passed_.pass(); }

 private:
  Baton& passed_;
};

/// Work on other threads comes after the start of this scope, and before its end.
struct Fork {
  Baton start;
  Baton end;

  Fork() { start.pass(); }
  Fork(const Fork&) = delete;
  Fork& operator=(const Fork&) = delete;
  ~Fork() { end.take(); }
};

/// Its stack and its allocator's arena count against a limit on memory.
constexpr uint64_t memory_for_a_thread = uint64_t{16} << 20;
constexpr uint64_t ample_memory = uint64_t{4} << 30;

/// oneTBB starts threads when it first needs them, and ends the process if there is no memory for one by then.
void start_threads(int count) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
  std::atomic<int> arrived = 0;
  const auto wait_for_all = [&](int /*number*/) {
    for (++arrived; arrived < count && std::chrono::steady_clock::now() < end;) std::this_thread::yield();
  };
  tbb::parallel_for(0, count, wait_for_all, tbb::simple_partitioner());
}

/// The threads that this thread's work may use, while it has not needed them yet. Starting oneTBB takes longer than
/// validating a small file. Its own threads have none of these, and stay in the arena that they are in.
class Team {
 public:
  explicit Team(int count) : count_(count), outer_(std::exchange(waiting, this)) {}
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team() { waiting = outer_; }

  static bool is_alone() { return waiting != nullptr && waiting->count_ == 1; }

  static void run(const std::function<void()>& work) {
    if (waiting == nullptr || waiting->count_ == 0) return work();
    Fork fork;
    waiting->arena().execute([&] {
      const Leg leg(fork.start, fork.end);
      const Team within(0);
      work();
    });
  }

 private:
  tbb::task_arena& arena() {
    if (arena_) return *arena_;
    // The limit is the whole process's, so it is only ever raised.
    if (count_ > tbb::info::default_concurrency()) limit_.emplace(tbb::global_control::max_allowed_parallelism, count_);
    return arena_.emplace(count_);
  }

  static inline thread_local Team* waiting = nullptr;
  int count_;
  Team* outer_;
  std::optional<tbb::global_control> limit_;
  std::optional<tbb::task_arena> arena_;
};

void on_all_threads(size_t count, const std::function<void(size_t)>& work) {
  Fork fork;
  // Isolated, so that a thread that waits here does not start on another feature while this one's clock runs.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(size_t{0}, count, [&](size_t number) {
      const Leg leg(fork.start, fork.end);
      work(number);
    });
  });
}

void in_pipeline(const std::function<std::unique_ptr<Stages>()>& next) {
  struct StagesUnderWay {
    std::unique_ptr<Stages> stages;
    Baton baton{};
  };
  using Token = std::unique_ptr<StagesUnderWay>;
  Fork fork;
  Baton making;
  Baton finishing;
  const auto make = [&](tbb::flow_control& control) -> Token {
    const Leg leg(fork.start, fork.end);
    const Leg in_turn(making, making);
    std::unique_ptr<Stages> stages = next();
    if (!stages) {
      control.stop();
      return nullptr;
    }
    auto item = std::make_unique<StagesUnderWay>(StagesUnderWay{std::move(stages)});
    item->baton.pass();
    return item;
  };
  const auto work = [&](Token item) {
    const Leg leg(item->baton, fork.end);
    item->stages->work();
    item->baton.pass();
    return item;
  };
  const auto finish = [&](Token item) {
    const Leg leg(item->baton, fork.end);
    const Leg in_turn(finishing, finishing);
    item->stages->finish();
    item.reset();
  };
  // One slow feature holds up the order, so there is room for the other threads to run well ahead.
  const size_t in_flight = 32 * static_cast<size_t>(tbb::this_task_arena::max_concurrency());
  tbb::parallel_pipeline(in_flight, tbb::make_filter<void, Token>(tbb::filter_mode::serial_in_order, make) &
                                        tbb::make_filter<Token, Token>(tbb::filter_mode::parallel, work) &
                                        tbb::make_filter<Token, void>(tbb::filter_mode::serial_in_order, finish));
}

}  // namespace

void with_threads(int count, const std::function<void()>& work) {
  const auto memory = memory_limit();
  if (count == 0 && !memory) return work();
  if (count == 0) count = tbb::info::default_concurrency();
  if (memory) count = static_cast<int>(std::clamp<uint64_t>(*memory / memory_for_a_thread, 1, count));
  const Team team(count);
  if (count == 1 || memory.value_or(ample_memory) >= ample_memory) return work();
  Team::run([&] {
    start_threads(count);
    work();
  });
}

void in_parallel(size_t count, const std::function<void(size_t)>& work) {
  if (count > 1 && !Team::is_alone()) return Team::run([&] { on_all_threads(count, work); });
  for (size_t number = 0; number < count; ++number) work(number);
}

void in_order(const std::function<std::unique_ptr<Stages>()>& next) {
  if (!Team::is_alone()) return Team::run([&] { in_pipeline(next); });
  while (const std::unique_ptr<Stages> stages = next()) {
    stages->work();
    stages->finish();
  }
}

}  // namespace v3d
