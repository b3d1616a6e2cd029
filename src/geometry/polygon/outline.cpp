#include "geometry/polygon/outline.h"

#include <map>

#include "geometry/exact/box_tree.h"

namespace v3d {
namespace {

Box box_of(const Point2& a, const Point2& b) {
  Box box;
  for (const Point2& p : {a, b}) box.add(Point{p[0], p[1], 0});
  return box;
}

/// Whether a ray from `centre` that starts toward `start` and turns against `direction` meets `a` before `b`.
bool comes_first(const Point2& centre, const Point2& start, int direction, const Point2& a, const Point2& b) {
  // No two edges of a valid polygon leave a point in the same direction, so one in line with the start is opposite.
  const auto in_first_half = [&](const Point2& p) { return orientation(centre, start, p) == -direction; };
  if (in_first_half(a) != in_first_half(b)) return in_first_half(a);
  return orientation(centre, a, b) == -direction;
}

/// Calls `add(ring, from, to)` for each edge, in holes against the outer ring, and then closes the ring in `edges`.
void follow_rings(const FlatPolygon& polygon, std::vector<OutlineEdge>& edges, const auto& add) {
  const int direction = direction_of(polygon.ring(0));
  for (size_t i = 0; i < polygon.rings.size(); ++i) {
    const Range<CornerIndex> ring = polygon.rings[i];
    if (ring.count == 0) continue;
    const bool reversed = i > 0 && direction_of(polygon.ring(i)) == direction;
    const auto corner = [&](Index step) {
      return ring[step % ring.count == 0 ? 0 : reversed ? ring.count - step : step];
    };
    const auto first = static_cast<Index>(edges.size());
    for (Index step = 0; step < ring.count; ++step) add(ring, corner(step), corner(step + 1));
    edges.back().next = first;
  }
}

/// False only if the line through a and b passes a box of corners by.
bool may_pass_through(const Point2& a, const Point2& b, const Box& box) {
  const auto side = [&](const Vec3& x, const Vec3& y) {
    return orientation(a, b, {static_cast<int64_t>(x[0]), static_cast<int64_t>(y[1])});
  };
  return std::abs(side(box.low, box.low) + side(box.low, box.high) + side(box.high, box.low) +
                  side(box.high, box.high)) < 4;
}

class OutlineTracer {
 public:
  OutlineTracer(const FlatPolygon& polygon, std::span<const Point> in_space, const Deadline& deadline)
      : polygon_(polygon), in_space_(in_space), deadline_(deadline), direction_(direction_of(polygon.ring(0))) {
    std::vector<Box> boxes(polygon.corners.size());
    std::ranges::transform(polygon.corners, boxes.begin(), [](const Point2& p) { return box_of(p, p); });
    corners_ = BoxTree(boxes);
    edges_.reserve(polygon.corners.size());
  }

  std::vector<OutlineEdge> trace() && {
    follow_rings(polygon_, edges_, [this](auto ring, CornerIndex from, CornerIndex to) { add_edge(ring, from, to); });
    if (!touches_.empty()) link_at_touches();
    return std::move(edges_);
  }

 private:
  struct Touch {
    CornerIndex corner;          ///< that stands for all at this point
    std::vector<Index> leaving;  ///< edges
  };

  /// In pieces, if corners of other rings lie on it.
  void add_edge(Range<CornerIndex> ring, CornerIndex from, CornerIndex to) {
    deadline_.check(from.number());
    const Point2& a = polygon_[from];
    const Point2& b = polygon_[to];
    std::map<Point2, CornerIndex> stops;
    const auto is_on_the_way = [&, around = box_of(a, b)](const Box& box) {
      return box.meets(around) && may_pass_through(a, b, box);
    };
    corners_.search_where(is_on_the_way, [&](Index found) {
      const CornerIndex corner(found);
      const Point2& p = polygon_[corner];
      if (ring.contains(corner) || orientation(a, b, p) != 0) return;
      note_touch(corner);
      if (p != a && p != b) stops.emplace(p, corner);
    });
    const auto go_to = [&](CornerIndex stop) {
      edges_.push_back({std::exchange(from, stop), stop, static_cast<Index>(edges_.size() + 1)});
    };
    const auto go_to_stop = [&](const auto& stop) { go_to(stop.second); };
    if (a < b) {
      std::for_each(stops.begin(), stops.end(), go_to_stop);
    } else {
      std::for_each(stops.rbegin(), stops.rend(), go_to_stop);
    }
    go_to(to);
  }

  void note_touch(CornerIndex corner) {
    CornerIndex& known = touches_[polygon_[corner]].corner;
    if (!known || in_space_[corner.number()] < in_space_[known.number()]) known = corner;
  }

  /// Seen from the end of an edge, the interior lies to one side of the way back, up to the first edge that leaves.
  void link_at_touches() {
    for (Index i = 0; i < edges_.size(); ++i) {
      const auto touch = touches_.find(polygon_[edges_[i].from]);
      if (touch == touches_.end()) continue;
      edges_[i].from = touch->second.corner;
      touch->second.leaving.push_back(i);
    }
    for (OutlineEdge& edge : edges_) {
      const auto touch = touches_.find(polygon_[edge.to]);
      if (touch == touches_.end()) continue;
      edge.to = touch->second.corner;
      edge.next = std::ranges::min(touch->second.leaving, [&](Index a, Index b) {
        return comes_first(touch->first, polygon_[edge.from], direction_, polygon_[edges_[a].to],
                           polygon_[edges_[b].to]);
      });
    }
  }

  const FlatPolygon& polygon_;
  std::span<const Point> in_space_;
  const Deadline& deadline_;
  int direction_;
  BoxTree corners_;
  std::vector<OutlineEdge> edges_;
  std::map<Point2, Touch> touches_;
};

}  // namespace

std::vector<OutlineEdge> outline_of(const FlatPolygon& polygon, std::span<const Point> in_space,
                                    const Deadline& deadline) {
  REQUIRE(in_space.size() == polygon.corners.size());
  return OutlineTracer(polygon, in_space, deadline).trace();
}

std::vector<OutlineEdge> outline_of_rings_apart(const FlatPolygon& polygon) {
  std::vector<OutlineEdge> edges;
  edges.reserve(polygon.corners.size());
  follow_rings(polygon, edges, [&](Range<CornerIndex> /*ring*/, CornerIndex from, CornerIndex to) {
    edges.push_back({from, to, static_cast<Index>(edges.size() + 1)});
  });
  return edges;
}

}  // namespace v3d
