#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "model/point.h"

namespace v3d {

/// A box on a grid of 256 steps across a mesh. Rounding keeps order, so boxes that meet still do.
class CoarseBox {
 public:
  CoarseBox() = default;
  explicit CoarseBox(const std::array<uint8_t, 3>& at) {
    const Octet low{at[0], at[1], at[2], 0, at[0], at[1], at[2], 0};
    bounds_ = low ^ Octet { 0, 0, 0, 0, 255, 255, 255, 0 };
  }

  [[nodiscard]] uint8_t low(size_t axis) const { return bounds_[axis]; }
  [[nodiscard]] uint8_t high(size_t axis) const { return 255 - bounds_[4 + axis]; }

  void add(const CoarseBox& other) { bounds_ = bounds_ < other.bounds_ ? bounds_ : other.bounds_; }

  [[nodiscard]] bool meets(const CoarseBox& other) const {
    const auto opposite = std::bit_cast<Octet>(~std::rotl(std::bit_cast<uint64_t>(other.bounds_), 32));
    return std::bit_cast<uint64_t>(bounds_ > opposite) == 0;
  }

 private:
  using Octet = uint8_t __attribute__((vector_size(8)));

  /// The lows and a spare byte, then likewise how far the highs are below 255. So one instruction joins two boxes.
  Octet bounds_{255, 255, 255, 0, 255, 255, 255, 0};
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
