#pragma once

#include <algorithm>

#include "model/index.h"

namespace v3d {

/// Groups of the positions below a bound. A group is named by its smallest member. This is union-find (Galler and
/// Fischer, 1964).
template <class I = Index>
class DisjointSets {
 public:
  explicit DisjointSets(size_t count) : parent_(count) {
    for (const I item : parent_.indices()) parent_[item] = item;
  }

  I find(I item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  void join(I a, I b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  List<I, I> parent_;
};

}  // namespace v3d
