#pragma once

#include <functional>

#include "model/error.h"

/// The checks between features: overlap, contact with the terrain, and unique ids. Each keeps a small record of every
/// feature in a temporary file while the pipeline runs, and at the end amends the verdicts that it finds fault with.
///
/// So no input is read twice, and memory does not grow with the city. What is found for a pair of features depends on
/// those two alone, which is why a merge of tiles can replay their records (between/tile_log.h) and find what one run
/// would.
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
