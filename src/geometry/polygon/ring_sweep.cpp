// A line sweeps over the corners in lexicographic order, and holds the edges that it cuts from the bottom up. The rings
// are simple and do not cross exactly if all of this holds.
//
// 1. No two edges cross. The first two that do are neighbours on the line before it gets there (Shamos and Hoey, 1976).
// 2. No two edges overlap. The later one would have no place of its own on the line.
// 3. No ring comes to a point twice. Any other contact than those above is at a corner, so it shows there.
// 4. Each ring has the same ring around it all along, or none. Going up the line, an edge leads into its ring or out of
//    it, as the ring's direction tells, so two neighbours must agree on the ring that is between them. Rings that cross
//    at a corner do not.
//
// They are a valid polygon if the outer ring is the one around each hole, and rings that touch form no cycle, which
// would cut the interior.

#include "geometry/polygon/ring_sweep.h"

#include <algorithm>
#include <memory_resource>
#include <set>

#include "geometry/exact/disjoint_sets.h"

namespace v3d {
namespace {

bool coincide(const Point2& a, const Point2& b) { return a[0] == b[0] && a[1] == b[1]; }

struct SweptEdge {
  Point2 low;
  Point2 high;
  Index ring;
  bool leads_inside;  ///< its ring, on the way up

  [[nodiscard]] int side(const Point2& p) const { return orientation(low, high, p); }
};

/// Of edges on the line that do not cross, and of those and the point where it stands.
struct IsBelow {
  using is_transparent = void;

  bool operator()(const SweptEdge& a, const SweptEdge& b) const {
    const auto side_of = [](const SweptEdge& later, const SweptEdge& earlier) {
      const int side = earlier.side(later.low);
      return side != 0 ? side : earlier.side(later.high);
    };
    return a.low < b.low ? side_of(b, a) > 0 : side_of(a, b) < 0;
  }
  bool operator()(const SweptEdge& edge, const Point2& p) const { return edge.side(p) > 0; }
};

std::array<double, 2> on_plane(const Point2& p) { return {static_cast<double>(p[0]), static_cast<double>(p[1])}; }

/// Requires that they cross.
std::array<double, 2> crossing_of(const SweptEdge& a, const SweptEdge& b) {
  const auto height = [&](const Point2& p) {
    return approximate(Int128{b.high[0] - b.low[0]} * (p[1] - b.low[1]) -
                       Int128{b.high[1] - b.low[1]} * (p[0] - b.low[0]));
  };
  const double share = height(a.low) / (height(a.low) - height(a.high));
  const auto [from, to] = std::pair(on_plane(a.low), on_plane(a.high));
  return {from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share};
}

class Sweep {
 public:
  explicit Sweep(const FlatPolygon& polygon)
      : polygon_(polygon), groups_(polygon.rings.size()), around_(polygon.rings.size(), unknown), line_(&memory_) {
    stops_.reserve(polygon.corners.size());
    for (Index number = 0; number < polygon.rings.size(); ++number) {
      const auto ring = polygon.ring(number);
      if (ring.empty()) continue;
      const bool interior_is_left = direction_of(ring) > 0;
      for (Index i = 0; i < ring.size(); ++i) stops_.push_back({ring[i], number, i, interior_is_left});
    }
    std::ranges::sort(stops_, [](const Stop& a, const Stop& b) {
      return a.at[0] != b.at[0] ? a.at[0] < b.at[0] : a.at[1] != b.at[1] ? a.at[1] < b.at[1] : a.ring < b.ring;
    });
  }

  SweptRings run(const Deadline& deadline) {
    for (size_t first = 0, end = 0; first < stops_.size(); first = end) {
      deadline.check(first);
      for (end = first + 1; end < stops_.size() && coincide(stops_[end].at, stops_[first].at);) ++end;
      result_.where = on_plane(stops_[first].at);
      if (!pass(std::span(stops_).subspan(first, end - first))) return {Code::intersection_rings, result_.where};
    }
    if (const auto fault = misplaced_hole()) return *fault;
    if (cycle_at_) return {Code::polygon_interior_disconnected, on_plane(*cycle_at_)};
    return result_;
  }

 private:
  static constexpr Index none = no_index;
  static constexpr Index unknown = no_index - 1;

  struct Stop {
    Point2 at;
    Index ring;
    Index corner;
    bool interior_is_left;
  };
  using Line = std::pmr::set<SweptEdge, IsBelow>;

  /// Moves the line over the corners at one point. Returns whether all still holds.
  bool pass(std::span<const Stop> stops) {
    const Point2& at = stops[0].at;
    for (size_t i = 1; i < stops.size(); ++i) {
      if (stops[i].ring == stops[i - 1].ring) return false;
      join(stops[0], stops[i].ring);
    }
    size_t through = 0;
    auto above = line_.lower_bound(at);
    while (above != line_.end() && above->side(at) == 0) {
      if (coincide(above->high, at)) {
        above = line_.erase(above);
        continue;
      }
      if (++through > 1 || std::ranges::count(stops, above->ring, &Stop::ring) > 0) return false;
      join(stops[0], (above++)->ring);
    }
    const size_t others = line_.size() - through;
    for (const Stop& stop : stops) {
      if (!add_edges(stop, above)) return false;
    }
    auto upper = std::prev(above, static_cast<std::ptrdiff_t>(line_.size() - others));
    for (; fits_what_is_below(upper); ++upper) {
      if (upper == above) return true;
    }
    return false;
  }

  void join(const Stop& stop, Index other) {
    if (groups_.find(stop.ring) == groups_.find(other) && !cycle_at_) cycle_at_ = stop.at;
    groups_.join(stop.ring, other);
    result_.touch = true;
  }

  /// If any hole is outside the outer ring, so is one that has no ring around it.
  [[nodiscard]] std::optional<SweptRings> misplaced_hole() const {
    std::optional<SweptRings> found;
    for (Index hole = 1; hole < around_.size(); ++hole) {
      if (around_[hole] == 0 || around_[hole] == unknown) continue;
      const auto where = on_plane(polygon_.ring(hole)[0]);
      if (around_[hole] == none) return SweptRings{Code::inner_ring_outside, where};
      if (!found) found = {Code::inner_rings_nested, where};
    }
    return found;
  }

  bool add_edges(const Stop& stop, Line::iterator above) {
    const auto ring = polygon_.ring(stop.ring);
    const auto add = [&](const Point2& to, bool leads_inside) {
      if (to < stop.at) return true;
      const size_t before = line_.size();
      line_.insert(above, {stop.at, to, stop.ring, leads_inside});
      return line_.size() > before;
    };
    return add(ring[stop.corner + 1 == ring.size() ? 0 : stop.corner + 1], stop.interior_is_left) &&
           add(ring[(stop.corner == 0 ? ring.size() : stop.corner) - 1], !stop.interior_is_left);
  }

  /// `upper` may be the end of the line.
  bool fits_what_is_below(Line::iterator upper) {
    const SweptEdge* a = upper == line_.begin() ? nullptr : &*std::prev(upper);
    const SweptEdge* b = upper == line_.end() ? nullptr : &*upper;
    if (a != nullptr && b != nullptr && a->side(b->low) * a->side(b->high) < 0 &&
        b->side(a->low) * b->side(a->high) < 0) {
      result_.where = crossing_of(*a, *b);
      return false;
    }
    // A single ring that winds twice also meets itself, and that is the place to tell.
    if (polygon_.rings.size() == 1) return true;
    const Index between = a == nullptr ? none : a->leads_inside ? a->ring : around_[a->ring];
    if (b == nullptr) return between == none;
    if (b->leads_inside && around_[b->ring] == unknown) around_[b->ring] = between;
    return between == (b->leads_inside ? around_[b->ring] : b->ring);
  }

  const FlatPolygon& polygon_;
  std::vector<Stop> stops_;
  DisjointSets<> groups_;
  std::vector<Index> around_;  ///< the innermost ring around each
  std::optional<Point2> cycle_at_;
  std::pmr::monotonic_buffer_resource memory_;
  Line line_;
  SweptRings result_;
};

}  // namespace

SweptRings sweep_rings(const FlatPolygon& polygon, const Deadline& deadline) { return Sweep(polygon).run(deadline); }

}  // namespace v3d
