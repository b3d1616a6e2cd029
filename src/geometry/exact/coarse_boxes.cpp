#include "geometry/exact/coarse_boxes.h"

#include <bit>
#include <cstring>

#include "system/processor.h"

namespace v3d {
namespace {

constexpr size_t lanes = 32;

VAL3DITY_WIDEST_VECTORS void compare(const uint8_t* __restrict rows, size_t stride, size_t first, CoarseBox query,
                                     uint8_t* __restrict hits) {
  for (size_t block = first; block < stride; block += lanes) {
    for (size_t lane = 0; lane < lanes; ++lane) {
      const size_t i = block + lane;
      const auto meets = [&](size_t axis) {
        return static_cast<uint8_t>(static_cast<uint8_t>(rows[axis * stride + i] <= query.high(axis)) &
                                    static_cast<uint8_t>(rows[(axis + 3) * stride + i] >= query.low(axis)));
      };
      hits[i] = meets(0) & meets(1) & meets(2);
    }
  }
}

}  // namespace

std::vector<CoarseBox> coarse_points(std::span<const Point> points) {
  Box bounds;
  for (const Point& point : points) bounds.add(point);
  Vec3 scale{};
  for (int axis = 0; axis < 3; ++axis) scale[axis] = 255 / (1 + bounds.size()[axis]);
  std::vector<CoarseBox> boxes(points.size());
  for (size_t i = 0; i < points.size(); ++i) {
    const Vec3 offset = to_vec(points[i]) - bounds.low;
    const auto step = [&](int axis) { return static_cast<uint8_t>(offset[axis] * scale[axis]); };
    boxes[i] = CoarseBox({step(0), step(1), step(2)});
  }
  return boxes;
}

CoarseBoxes::CoarseBoxes(std::span<const CoarseBox> boxes)
    : count_(boxes.size()), stride_((count_ / lanes + 1) * lanes), rows_(7 * stride_), found_(count_) {
  for (size_t i = 0; i < count_; ++i) {
    for (size_t axis = 0; axis < 3; ++axis) {
      rows_[axis * stride_ + i] = boxes[i].low(axis);
      rows_[(axis + 3) * stride_ + i] = boxes[i].high(axis);
    }
  }
}

std::span<const Index> CoarseBoxes::meeting(const CoarseBox& query, Index first) {
  uint8_t* hits = &rows_[6 * stride_];
  compare(rows_.data(), stride_, first / lanes * lanes, query, hits);
  size_t count = 0;
  for (size_t block = first / 8 * 8; block < count_; block += 8) {
    uint64_t word = 0;
    std::memcpy(&word, hits + block, sizeof word);
    for (; word != 0; word &= word - 1) {
      const size_t byte = std::countr_zero(word) / 8;
      const size_t i = block + (std::endian::native == std::endian::little ? byte : 7 - byte);
      if (i >= first && i < count_) found_[count++] = static_cast<Index>(i);
    }
  }
  return std::span(found_).first(count);
}

}  // namespace v3d
