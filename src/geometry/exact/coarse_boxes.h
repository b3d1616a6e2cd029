#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/point.h"

namespace v3d {

/// A box on a grid of 256 steps across a mesh. Rounding keeps order, so boxes that meet still do.
struct CoarseBox {
  std::array<uint8_t, 3> low{255, 255, 255};
  std::array<uint8_t, 3> high{};

  void add(const CoarseBox& other) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }

  [[nodiscard]] bool meets(const CoarseBox& other) const {
    unsigned apart = 0;
    for (int axis = 0; axis < 3; ++axis)
      apart |=
          static_cast<unsigned>(low[axis] > other.high[axis]) | static_cast<unsigned>(other.low[axis] > high[axis]);
    return apart == 0;
  }
};

/// Each point as a box on the grid across all of them.
std::vector<CoarseBox> coarse_points(std::span<const Point> points);

/// A short list of boxes that is searched by comparing them all, 16 or 32 to an instruction. For the few hundred
/// triangles of a building, that is quicker than making a tree.
class CoarseBoxes {
 public:
  explicit CoarseBoxes(std::span<const CoarseBox> boxes);

  /// The positions from `first` on of the boxes that meet `query`. Valid until the next call.
  std::span<const Index> meeting(const CoarseBox& query, Index first);

 private:
  size_t count_;
  size_t stride_;
  std::vector<uint8_t> rows_;  ///< the three lows, the three highs, and room for the answers
  std::vector<Index> found_;
};

}  // namespace v3d
