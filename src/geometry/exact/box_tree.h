#pragma once

#include <span>
#include <utility>
#include <vector>

#include "model/point.h"

namespace v3d {

/// Finds which of a fixed set of boxes meet a box, each other, or those of another set. It is a bounding volume
/// hierarchy, split at the median (Kay and Kajiya, 1986).
class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(std::span<const Box> boxes);

  [[nodiscard]] Box bounds() const { return nodes_.empty() ? Box{} : nodes_[0].box; }

  /// Calls `visit(i)` for each box i that meets `query`.
  template <class Visit>
  void search(const Box& query, Visit&& visit) const {
    search_where([&](const Box& box) { return box.meets(query); }, visit);
  }

  /// The same for the boxes that pass a test, which must also pass any box around one of them.
  template <class Test, class Visit>
  void search_where(const Test& passes, Visit&& visit) const {
    if (!nodes_.empty()) search(0, passes, visit);
  }

  /// Two nodes whose boxes are still to be paired; a node paired with itself stands for the pairs within it.
  using Task = std::pair<Index, Index>;

  /// Divides the work of pairing with `other`, which may be this tree, into at least `wanted` tasks if it can.
  [[nodiscard]] std::vector<Task> pair_tasks(const BoxTree& other, size_t wanted) const;

  /// Calls `visit(i, j)` once for each box i here and j in `other` that meet, within one task, while it returns true.
  /// Returns whether it always did.
  template <class Visit>
  bool pairs_while(const BoxTree& other, Task task, Visit&& visit) const {
    bool goes_on = true;
    if (split(other, task, [&](Task part) { goes_on = goes_on && pairs_while(other, part, visit); })) return goes_on;
    const Node& mine = nodes_[task.first];
    const Node& theirs = other.nodes_[task.second];
    for (Index i = mine.first; i < mine.first + mine.count; ++i) {
      if (!items_[i].box.meets(theirs.box)) continue;
      for (Index j = &mine == &theirs ? i + 1 : theirs.first; j < theirs.first + theirs.count; ++j) {
        if (items_[i].box.meets(other.items_[j].box) && !visit(items_[i].index, other.items_[j].index)) return false;
      }
    }
    return true;
  }

  template <class Visit>
  void pairs_while(const BoxTree& other, Visit&& visit) const {
    if (!nodes_.empty() && !other.nodes_.empty()) pairs_while(other, {0, 0}, visit);
  }

  template <class Visit>
  void pairs(const BoxTree& other, Visit&& visit) const {
    pairs_while(other, [&](Index i, Index j) {
      visit(i, j);
      return true;
    });
  }

 private:
  struct Item {
    Box box;
    Index index;
  };
  struct Node {
    Box box;
    Index first = 0;
    Index count = 0;
    Index children = 0;  ///< the first of two; 0 in a leaf
  };

  void divide(Index node);

  template <class Test, class Visit>
  void search(Index index, const Test& passes, Visit& visit) const {
    const Node& node = nodes_[index];
    if (!passes(node.box)) return;
    if (node.children != 0) {
      search(node.children, passes, visit);
      return search(node.children + 1, passes, visit);
    }
    for (Index i = node.first; i < node.first + node.count; ++i) {
      if (passes(items_[i].box)) visit(items_[i].index);
    }
  }

  /// Hands the parts of a task to `take`. Returns false for two leaves that meet, which have no parts.
  template <class Take>
  bool split(const BoxTree& other, Task task, Take&& take) const {
    const Node& mine = nodes_[task.first];
    const Node& theirs = other.nodes_[task.second];
    if (!mine.box.meets(theirs.box)) return true;
    if (mine.children == 0 && theirs.children == 0) return false;
    if (&mine == &theirs) {
      take({mine.children, mine.children});
      take({mine.children, mine.children + 1});
      take({mine.children + 1, mine.children + 1});
    } else if (mine.count >= theirs.count) {
      take({mine.children, task.second});
      take({mine.children + 1, task.second});
    } else {
      take({task.first, theirs.children});
      take({task.first, theirs.children + 1});
    }
    return true;
  }

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

/// All pairs i < j of boxes that meet, in ascending order. Throws a Failure if they are beyond the limit.
std::vector<std::pair<Index, Index>> meeting_pairs(std::span<const Box> boxes);

}  // namespace v3d
