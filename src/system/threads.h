#pragma once

#include <cstddef>
#include <functional>
#include <memory>

/// All that runs on other threads starts here. What a call throws on any of them ends it, and is passed on.
namespace v3d {

/// Runs `work` with this many threads for the functions below; 0 for one per core. A limit on memory may allow
/// fewer.
void with_threads(int count, const std::function<void()>& work);

/// Calls `work` for each number below `count`, on the idle threads of the run if there are several calls.
void in_parallel(size_t count, const std::function<void(size_t)>& work);

struct Stages {
  std::function<void()> work;    ///< runs beside that of others
  std::function<void()> finish;  ///< runs after it, one at a time, and in the order in which they were made
};

/// Runs the stages that `next` makes until it gives null. It is called by one thread at a time, and only a bounded
/// number of stages are under way.
void in_order(const std::function<std::unique_ptr<Stages>()>& next);

}  // namespace v3d
