#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "model/point.h"

namespace v3d {

/// Remembers which point of a feature a vertex of the file became. It may forget: a point added twice is merged
/// again by snapping, and this way its size follows the feature and not the file.
class PointCache {
 public:
  explicit PointCache(size_t text_size) : slots_(std::bit_ceil(std::max<size_t>(text_size / 16, 16))) {}

  template <class Add>
  PointIndex point(uint64_t vertex, Add add) {
    Slot& slot = slots_[vertex & (slots_.size() - 1)];
    if (!slot.point || slot.vertex != vertex) slot = {vertex, add()};
    return slot.point;
  }

  void clear() { std::ranges::fill(slots_, Slot{}); }

 private:
  struct Slot {
    uint64_t vertex = 0;
    PointIndex point{};
  };
  std::vector<Slot> slots_;
};

}  // namespace v3d
