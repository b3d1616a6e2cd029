#include "geometry/shell/first_pairs.h"

#include <algorithm>
#include <tuple>

namespace v3d {

void FirstPairs::add(Index a, Index b) {
  if (std::min(a, b) >= limit_) return;
  pairs_.emplace_back(std::min(a, b), std::max(a, b));
  if (pairs_.size() / 2 < most_) return;
  sort_and_cut();
  const FaceIndex last = mesh_.triangles[pairs_.back().first].face;
  limit_ = static_cast<Index>(std::ranges::upper_bound(mesh_.triangles, last, {}, &Triangle::face) -
                              mesh_.triangles.begin());
}

TrianglePairs FirstPairs::take() && {
  sort_and_cut();
  return std::move(pairs_);
}

void FirstPairs::sort_and_cut() {
  REQUIRE(most_ > 0);
  std::ranges::sort(pairs_, {}, [&](const std::pair<Index, Index>& pair) {
    return std::tuple(mesh_.triangles[pair.first].face.number(), mesh_.triangles[pair.second].face.number(), pair);
  });
  pairs_.resize(std::min(pairs_.size(), most_));
}

}  // namespace v3d
