#include "system/threads.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace v3d {

void in_parallel(size_t count, const std::function<void(size_t)>& work) {
  if (count == 0) return;
  if (count == 1) return work(0);
  // Isolated, so that a thread that waits here does not start on another feature while this one's clock runs.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(size_t{0}, count, work); });
}

}  // namespace v3d
