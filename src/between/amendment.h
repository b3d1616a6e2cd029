#pragma once

#include <functional>

#include "model/error.h"

namespace v3d {

/// Who a check between features speaks of: a feature by its position in the run, or with -1 the file as a whole.
struct Subject {
  Index file = 0;
  int64_t feature = -1;

  auto operator<=>(const Subject&) const = default;
};

/// Takes an error that such a check has found. It is called from one thread.
using Amend = std::function<void(const Subject&, Error)>;

}  // namespace v3d
