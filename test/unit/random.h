#pragma once

#include <random>

#include "geometry/exact/predicates.h"
#include "model/require.h"

namespace v3d {

/// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  /// From 0 to `bound` - 1.
  int64_t below(int64_t bound) { return static_cast<int64_t>(engine_() % static_cast<uint64_t>(bound)); }
  Point point(int64_t bound) { return {below(bound), below(bound), below(bound)}; }

 private:
  std::mt19937_64 engine_;
};

/// The sanitizers are slow, and find most at either end of a range of sizes.
constexpr bool is_left_to_plain_build(size_t size, size_t limit) {
  return checks_requirements && size > 24 && size + 8 < limit;
}

}  // namespace v3d
