#pragma once

#include <algorithm>
#include <set>

#include "geometry/shell/self_intersection.h"

namespace v3d {

inline std::set<std::pair<Index, Index>> unordered(const TrianglePairs& pairs) {
  std::set<std::pair<Index, Index>> result;
  for (const auto& [a, b] : pairs) result.insert(std::minmax(a, b));
  return result;
}

}  // namespace v3d
