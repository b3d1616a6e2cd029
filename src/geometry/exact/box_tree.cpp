#include "geometry/exact/box_tree.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "geometry/exact/predicates.h"
#include "model/error.h"
#include "model/limits.h"

namespace v3d {

BoxTree::BoxTree(std::span<const Box> boxes) {
  if (boxes.empty()) return;
  items_.reserve(boxes.size());
  for (const Box& box : boxes) items_.push_back({box, static_cast<Index>(items_.size())});
  nodes_.push_back({.box = {}, .count = static_cast<Index>(items_.size())});
  divide(0);
}

void BoxTree::divide(Index node) {
  constexpr Index leaf_size = 16;
  const Index first = nodes_[node].first;
  const Index count = nodes_[node].count;
  const auto items = std::span(items_).subspan(first, count);
  Box bounds;
  Box centres;
  for (const Item& item : items) {
    bounds.add(item.box);
    centres.add(item.box.low + item.box.high);
  }
  nodes_[node].box = bounds;
  if (count <= leaf_size) return;

  const int axis = dominant_axis(centres.size());
  std::ranges::nth_element(items, items.begin() + count / 2, {},
                           [axis](const Item& item) { return item.box.low[axis] + item.box.high[axis]; });
  const auto children = static_cast<Index>(nodes_.size());
  nodes_[node].children = children;
  nodes_.push_back({.box = {}, .first = first, .count = count / 2});
  nodes_.push_back({.box = {}, .first = first + count / 2, .count = count - count / 2});
  divide(children);
  divide(children + 1);
}

std::vector<BoxTree::Task> BoxTree::pair_tasks(const BoxTree& other, size_t wanted) const {
  if (nodes_.empty() || other.nodes_.empty()) return {};
  std::vector<Task> tasks{{0, 0}};
  for (bool divided = true; divided && tasks.size() < wanted;) {
    divided = false;
    for (const Task& task : std::exchange(tasks, {})) {
      if (split(other, task, [&](Task part) { tasks.push_back(part); })) {
        divided = true;
      } else {
        tasks.push_back(task);
      }
    }
  }
  return tasks;
}

std::vector<std::pair<Index, Index>> meeting_pairs(std::span<const Box> boxes) {
  std::vector<std::pair<Index, Index>> pairs;
  const BoxTree tree(boxes);
  tree.pairs(tree, [&](Index i, Index j) {
    if (pairs.size() == limits::meeting_boxes)
      throw Failure(
          Code::unknown_error,
          fmt::format("over {} pairs of solids are too near to tell apart by their boxes", limits::meeting_boxes));
    pairs.emplace_back(std::min(i, j), std::max(i, j));
  });
  std::ranges::sort(pairs);
  return pairs;
}

}  // namespace v3d
