#include "geometry/exact/oriented_tree.h"

#include <utility>

namespace v3d {

void OrientedTree::descend(const Node& node, const auto& bound, const double& best, const auto& visit) const {
  if (node.children == 0) {
    for (const Index item : node.items) visit(items_[item]);
    return;
  }
  std::array children{std::pair{bound(nodes_[node.children].box), node.children},
                      std::pair{bound(nodes_[node.children + 1].box), node.children + 1}};
  if (children[1] < children[0]) std::swap(children[0], children[1]);
  for (const auto& [least, child] : children) {
    if (least < best) descend(nodes_[child], bound, best, visit);
  }
}

void OrientedTree::search(const Box& query, const std::function<void(Index)>& visit) const {
  if (!query.meets(bounds_) || nodes_.empty()) return;
  const OrientedBox finite(query.common(bounds_));
  const auto bound = [&](const OrientedBox& box) { return box.may_meet(finite) ? 0.0 : 1.0; };
  descend(nodes_[0], bound, 1, [&](const Item& item) {
    if (item.box.meets(query)) visit(item.index);
  });
}

void OrientedTree::search_near(const Vec3& point, const double& best, const std::function<void(Index)>& visit) const {
  if (nodes_.empty()) return;
  const auto bound = [&](const OrientedBox& box) { return box.least_distance(point); };
  descend(nodes_[0], bound, best, [&](const Item& item) { visit(item.index); });
}

// The allowance is for a flat side, all of whose points are ties that padding would keep from being passed over.
Index OrientedTree::furthest(const Vec3& direction) const {
  REQUIRE(!nodes_.empty());
  const double allowance = 8 * OrientedBox::padding * (length(bounds_.low) + length(bounds_.high)) * length(direction);
  const auto bound = [&](const OrientedBox& box) {
    return allowance - dot(direction, box.centre) - box.radius(direction);
  };
  double best = Box::far;
  Index result = 0;
  descend(nodes_[0], bound, best, [&](const Item& item) {
    if (-dot(direction, item.box.low) >= best) return;
    best = -dot(direction, item.box.low);
    result = item.index;
  });
  return result;
}

class OrientedTree::Pairer {
 public:
  Pairer(const OrientedTree& a, const OrientedTree& b, const Pairing& pairing,
         const std::function<void(Index, Index)>& visit)
      : a_(a), b_(b), pairing_(pairing), visit_(visit) {}

  /// A node with itself stands for the pairs within it.
  void pair(const Node& one, const Node& other) {
    pairing_.deadline.check(++steps_);
    if (std::min(one.least, other.least) >= pairing_.limit) return;
    if (&one != &other && !may_meet(one, other)) return;
    if (one.children == 0 && other.children == 0) return pair_items(one, other);
    if (&one == &other) {
      const auto children = children_of(a_, one);
      for (const Index i : {0, 1, 2}) pair(*children[i / 2], *children[(i + 1) / 2]);
    } else if (other.children == 0 || (one.children != 0 && one.box.area() >= other.box.area())) {
      for (const Node* child : children_of(a_, one)) pair(*child, other);
    } else {
      for (const Node* child : children_of(b_, other)) pair(one, *child);
    }
  }

 private:
  /// The one with the earliest figure first, so that a limit falls soon.
  static std::array<const Node*, 2> children_of(const OrientedTree& tree, const Node& node) {
    const Node* first = &tree.nodes_[node.children];
    return first->least == node.least ? std::array{first, first + 1} : std::array{first + 1, first};
  }

  bool may_meet(const Node& one, const Node& other) {
    if (one.fan == no_index || other.fan == no_index || a_.fans_[one.fan].hub != b_.fans_[other.fan].hub)
      return one.box.may_meet(other.box, pairing_.reach);
    if (a_.fans_[one.fan].directions.may_meet(b_.fans_[other.fan].directions)) return true;
    visit_(a_.items_[one.items.first].index, b_.items_[other.items.first].index);
    return false;
  }

  void pair_items(const Node& one, const Node& other) const {
    for (const Index i : one.items) {
      const Box box = a_.items_[i].box.grown(pairing_.reach);
      for (Index j = &one == &other ? i + 1 : other.items.first; j < other.items.past(); ++j) {
        if (box.meets(b_.items_[j].box)) visit_(a_.items_[i].index, b_.items_[j].index);
      }
    }
  }

  const OrientedTree& a_;
  const OrientedTree& b_;
  const Pairing& pairing_;
  const std::function<void(Index, Index)>& visit_;
  size_t steps_ = 0;
};

void OrientedTree::pairs(const OrientedTree& other, const Pairing& pairing,
                         const std::function<void(Index, Index)>& visit) const {
  if (!nodes_.empty() && !other.nodes_.empty()) Pairer(*this, other, pairing, visit).pair(nodes_[0], other.nodes_[0]);
}

}  // namespace v3d
