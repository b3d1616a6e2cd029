#pragma once

#include <cstddef>
#include <functional>

namespace v3d {

/// Calls `work` for each number below `count`, on the idle threads of the run if there are several calls.
void in_parallel(size_t count, const std::function<void(size_t)>& work);

}  // namespace v3d
