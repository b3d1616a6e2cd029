// How an OrientedTree is made. No choice here can make a search wrong, only slow, as long as each box holds its
// figures.

#include <algorithm>
#include <bit>
#include <optional>
#include <tuple>

#include "geometry/exact/oriented_tree.h"
#include "geometry/exact/predicates.h"
#include "geometry/exact/principal_axes.h"
#include "model/index_table.h"

namespace v3d {
namespace {

using Figure = OrientedTree::Figure;
using Axes = std::array<Vec3, 3>;

/// The middle of its longest side, which is about that of its box.
Vec3 middle_of(const Figure& figure) {
  const auto size = [&](int side) { return dot(figure[next(side)] - figure[side], figure[next(side)] - figure[side]); };
  const int longest = std::ranges::max(std::array{0, 1, 2}, {}, size);
  return (figure[longest] + figure[next(longest)]) * 0.5;
}

Vec3 facing_of(const Figure& figure) {
  const Vec3 normal = cross(figure[1] - figure[0], figure[2] - figure[0]);
  return length(normal) > 0 ? unit(normal) : Vec3{};
}

/// A triangle around the arc of unit vectors that lead from a corner into a figure: its ends, and where the tangents
/// there meet. None if the arc is so wide that this point is ill defined.
std::optional<Figure> directions_from(const Figure& figure, int corner) {
  const Vec3 one = figure[next(corner)] - figure[corner];
  const Vec3 other = figure[previous(corner)] - figure[corner];
  if (one == Vec3{} || other == Vec3{}) return std::nullopt;
  const Vec3 a = unit(one);
  const Vec3 b = unit(other);
  if (dot(a, b) < -0.5) return std::nullopt;
  return Figure{a, b, (a + b) * (1 / (1 + dot(a, b)))};
}

inline void add_products(Moments& moments, const Vec3& v) {
  for (int i = 0; i < 3; ++i) moments[i] = moments[i] + v * v[i];
}

inline Vec3 along(const Axes& axes, const Vec3& v) { return {dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)}; }

}  // namespace

class OrientedTree::Builder {
 public:
  Builder(OrientedTree& tree, std::span<const Figure> figures, const Deadline& deadline)
      : tree_(tree), deadline_(deadline) {
    entries_.reserve(figures.size());
    for (const Figure& figure : figures)
      entries_.push_back({figure, middle_of(figure), facing_of(figure), static_cast<Index>(entries_.size())});
    find_hubs();
    tree_.nodes_.push_back({.items = {0, static_cast<Index>(entries_.size())}});
    // Children are added at the end, so this comes to them too.
    for (Index node = 0; node < tree_.nodes_.size(); ++node) fit_and_divide(node);
    tree_.items_.reserve(entries_.size());
    for (const PlacedFigure& entry : entries_) {
      tree_.items_.push_back({box_of_corners(entry.figure), entry.index});
      tree_.bounds_.add(tree_.items_.back().box);
    }
  }

 private:
  struct PlacedFigure {
    Figure figure;
    Vec3 middle;  ///< the same for all of a hub's figures, until they are alone in a node
    Vec3 facing;  ///< its unit normal, likewise; zero if it has none
    Index index;
    Index hub = no_index;         ///< in `hubs_`
    Index directions = no_index;  ///< in `directions_`, if it has a hub
  };
  using Entries = std::span<PlacedFigure>;

  /// A box, and the mean width of its figures along each of its axes.
  struct FittedBox {
    OrientedBox box;
    Vec3 width;
  };

  /// Gives each figure the corner that most others share, if those are many, and starts it with that corner.
  void find_hubs() {
    constexpr Index many = 24;
    const auto position = [&](Index corner) -> const Vec3& { return entries_[corner / 3].figure[corner % 3]; };
    const auto bits = [](double value) {
      return std::bit_cast<uint64_t>(value + 0.0) >> 1U ^ std::bit_cast<uint64_t>(value + 0.0) >> 33U;
    };
    std::vector<Index> first_at(3 * entries_.size());
    std::vector<Index> degree(first_at.size());
    IndexTable<> table(first_at.size());
    for (Index corner = 0; corner < first_at.size(); ++corner) {
      const Vec3& at = position(corner);
      Index& first = table.slot(hash_of(hash_of(bits(at[0]), bits(at[1])), bits(at[2])),
                                [&](Index other) { return position(other) == at; });
      first = std::min(first, corner);
      ++degree[first_at[corner] = first];
    }
    std::vector<Index> hub_at(first_at.size(), no_index);
    for (PlacedFigure& entry : entries_) {
      const auto first_of = [&](int corner) { return first_at[3 * entry.index + corner]; };
      const int corner = std::ranges::max(std::array{0, 1, 2}, {}, [&](int i) { return degree[first_of(i)]; });
      const auto directions = degree[first_of(corner)] < many ? std::nullopt : directions_from(entry.figure, corner);
      if (!directions) continue;
      entry.directions = static_cast<Index>(directions_.size());
      directions_.push_back(*directions);
      std::rotate(entry.figure.begin(), entry.figure.begin() + corner, entry.figure.end());
      Index& hub = hub_at[first_of(corner)];
      if (hub == no_index) {
        hub = static_cast<Index>(hubs_.size());
        hubs_.emplace_back(entry.middle, entry.facing);
      }
      entry.hub = hub;
      std::tie(entry.middle, entry.facing) = hubs_[hub];
    }
  }

  /// Calls `visit` with all of a few entries, and with some of many.
  static void sample(Entries entries, const auto& visit) {
    const size_t step = 1 + entries.size() / 32;
    for (size_t i = step / 2; i < entries.size(); i += step) visit(entries[i]);
  }

  /// The axes follow the sides of the figures, and not where they lie: a wide row of needles has no axis of its own.
  static FittedBox fit(Entries entries, const auto& figure_of) {
    Moments moments{};
    sample(entries, [&](const PlacedFigure& entry) {
      const Figure& figure = figure_of(entry);
      for (int side = 0; side < 3; ++side) add_products(moments, figure[next(side)] - figure[side]);
    });
    if (moments == Moments{}) {
      const Vec3 origin = figure_of(entries[entries.size() / 2])[0];
      sample(entries, [&](const PlacedFigure& entry) { add_products(moments, figure_of(entry)[0] - origin); });
    }
    const Axes principal = principal_axes(moments);
    const Vec3 first = unit(principal[2]);
    const Vec3 third = unit(cross(first, principal[1]));
    const Axes axes{first, cross(third, first), third};
    Box all;
    Vec3 width{};
    for (const PlacedFigure& entry : entries) {
      Box own;
      for (const Vec3& corner : figure_of(entry)) own.add(along(axes, corner));
      all.add(own);
      width = width + own.size();
    }
    return {{all, axes}, width * (1 / static_cast<double>(entries.size()))};
  }

  /// Returns how many come first; 0 if that is all or none.
  static Index split(Entries entries, const auto& comes_first) {
    const auto count =
        static_cast<size_t>(std::partition(entries.begin(), entries.end(), comes_first) - entries.begin());
    return static_cast<Index>(count % entries.size());
  }

  /// Figures that reach across much of their node and face different ways, as the floor, walls and roof of a wing do,
  /// leave its box hollow however often it is sliced. So they are parted by how they face. Returns 0 for any others.
  static Index part_by_facing(Entries entries, const FittedBox& fitted) {
    if (length(fitted.width) < length(fitted.box.half) / 2) return 0;
    Box facings;
    for (const PlacedFigure& entry : entries) facings.add(entry.facing);
    const int axis = dominant_axis(facings.size());
    if (facings.size()[axis] < 0.7) return 0;
    return split(entries, [axis, middle = facings.centre()[axis]](const PlacedFigure& entry) {
      return entry.facing[axis] < middle;
    });
  }

  /// Parts the entries across the axis along which most figures would fit side by side. Returns how many come first.
  static Index part(Entries entries, const FittedBox& fitted) {
    if (const Index count = part_by_facing(entries, fitted)) return count;
    const auto offset = [&](const PlacedFigure& entry) {
      return along(fitted.box.axes, entry.middle - fitted.box.centre);
    };
    Vec3 mean{};
    for (const PlacedFigure& entry : entries) mean = mean + entry.middle;
    mean = along(fitted.box.axes, mean * (1 / static_cast<double>(entries.size())) - fitted.box.centre);
    Vec3 spread{};
    sample(entries, [&](const PlacedFigure& entry) {
      const Vec3 d = offset(entry) - mean;
      spread = spread + Vec3{std::abs(d[0]), std::abs(d[1]), std::abs(d[2])};
    });
    const double negligible = 0x1p-30 * length(fitted.box.half) + 0x1p-36 * length(fitted.box.centre);
    const int axis =
        std::ranges::max(std::array{0, 1, 2}, {}, [&](int i) { return spread[i] / (fitted.width[i] + negligible); });
    if (const Index count = split(entries, [&](const PlacedFigure& entry) { return offset(entry)[axis] < mean[axis]; }))
      return count;
    if (const Index count =
            split(entries, [hub = entries[0].hub](const PlacedFigure& entry) { return entry.hub == hub; }))
      return count;
    return static_cast<Index>(entries.size() / 2);
  }

  /// A few needles that run different ways have a box that would meet a great many others.
  static bool is_fit_for_leaf(Entries entries, const OrientedBox& box) {
    constexpr size_t leaf_size = 6;
    if (entries.size() == 1 || entries.size() > leaf_size) return entries.size() == 1;
    double area = 0;
    bool are_points = true;
    for (const PlacedFigure& entry : entries) {
      const auto& [a, b, c] = entry.figure;
      area += length(cross(b - a, c - a)) / 2;
      are_points &= a == b && a == c;
    }
    return are_points || box.area() <= 2 * area;
  }

  [[gnu::flatten]] void fit_and_divide(Index number) {
    deadline_.check(number);
    Node node = tree_.nodes_[number];
    const Entries entries = std::span(entries_).subspan(node.items.first, node.items.count);
    FittedBox fitted = fit(entries, [](const PlacedFigure& entry) -> const Figure& { return entry.figure; });
    node.box = fitted.box;
    node.least = std::ranges::min_element(entries, {}, &PlacedFigure::index)->index;
    const auto has_same_hub = [&](const PlacedFigure& entry) { return entry.hub == entries[0].hub; };
    if (entries[0].hub != no_index && std::ranges::all_of(entries, has_same_hub)) {
      const auto directions = [this](const PlacedFigure& entry) -> const Figure& {
        return directions_[entry.directions];
      };
      fitted = fit(entries, directions);
      for (PlacedFigure& entry : entries) entry.middle = (directions(entry)[0] + directions(entry)[1]) * 0.5;
      node.fan = static_cast<Index>(tree_.fans_.size());
      tree_.fans_.push_back({entries[0].figure[0], fitted.box});
    }
    if (!is_fit_for_leaf(entries, node.box)) {
      const Index count = part(entries, fitted);
      node.children = static_cast<Index>(tree_.nodes_.size());
      tree_.nodes_.push_back({.items = {node.items.first, count}});
      tree_.nodes_.push_back({.items = {node.items.first + count, node.items.count - count}});
    }
    tree_.nodes_[number] = node;
  }

  OrientedTree& tree_;
  const Deadline& deadline_;
  std::vector<PlacedFigure> entries_;
  std::vector<Figure> directions_;
  std::vector<std::pair<Vec3, Vec3>> hubs_;  ///< the middle and the facing that stand for each
};

OrientedTree::OrientedTree(std::span<const Figure> figures, const Deadline& deadline) {
  if (!figures.empty()) Builder(*this, figures, deadline);
}

}  // namespace v3d
