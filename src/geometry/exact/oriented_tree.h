#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/exact/oriented_box.h"
#include "model/deadline.h"

namespace v3d {

/// Finds which triangles may meet, whatever their shape. It takes several times as long to make as a BoxTree, and is
/// for where that fails: long thin triangles, whose upright boxes all overlap, and fans, which all meet in one point.
///
/// Each node has a box that lies along its triangles, as in the OBB tree of Gottschalk, Lin and Manocha (1996). Those
/// around a *hub*, a corner that many share, stay together, and their nodes also bound the directions in which they
/// leave it. If two triangles with a common corner share another point, they share the direction to it. So they meet in
/// the hub alone if their directions are apart.
class OrientedTree {
 public:
  /// A triangle. A segment or a point repeats a corner.
  using Figure = std::array<Vec3, 3>;

  explicit OrientedTree(std::span<const Figure> figures, const Deadline& deadline = {});

  /// Calls `visit(i)` for at least those figures that meet a box, which may be infinite.
  void search(const Box& query, const std::function<void(Index)>& visit) const;

  /// Calls `visit(i)` for at least those figures that are nearer to a point than `best`, in the maximum norm. It may
  /// lower that, and gets near ones early.
  void search_near(const Vec3& point, const double& best, const std::function<void(Index)>& visit) const;

  /// The figure with the greatest `dot(direction, ...)`, to within 2^-40 of the coordinates. Requires that there is
  /// one, and that all are points.
  [[nodiscard]] Index furthest(const Vec3& direction) const;

  struct Pairing {
    const Deadline& deadline;
    double reach = 0;        ///< figures meet if they are no further apart, in the maximum norm
    Index limit = no_index;  ///< only pairs with a figure before this one are wanted; a visit may lower it
  };

  /// Calls `visit(i, j)` once for at least those figures i here and j in `other`, which may be this tree, that meet. Of
  /// the pairs that meet in nothing but a hub, it may visit as few as one.
  void pairs(const OrientedTree& other, const Pairing& pairing, const std::function<void(Index, Index)>& visit) const;

 private:
  class Builder;
  class Pairer;

  struct Item {
    Box box;
    Index index;
  };
  struct Fan {
    Vec3 hub;
    OrientedBox directions;
  };
  struct Node {
    OrientedBox box{};
    Range<Index> items{};
    Index children = 0;    ///< the first of two; 0 in a leaf
    Index least = 0;       ///< of the numbers of its figures
    Index fan = no_index;  ///< if they all have one hub
  };

  /// Visits the items in nodes whose `bound` is below `best`, the child with the lower one first.
  void descend(const Node& node, const auto& bound, const double& best, const auto& visit) const;

  std::vector<Item> items_;
  std::vector<Node> nodes_;
  std::vector<Fan> fans_;
  Box bounds_;
};

}  // namespace v3d
