#include "geometry/shell/snap.h"

#include <algorithm>
#include <utility>

#include "model/index_table.h"

namespace v3d {
namespace {

/// The square of the tolerance, rounded up: a whole squared distance is below one if it is below the other.
Int128 squared_limit(Decimal tolerance) {
  constexpr int beyond_any_distance = 15;
  if (!is_below_power(tolerance, beyond_any_distance)) return power_of_ten(2 * beyond_any_distance);
  if (is_below_power(tolerance, 0)) return 1;
  const Int128 square = Int128{tolerance.digits} * tolerance.digits;
  if (tolerance.exponent >= 0) return square * power_of_ten(2 * tolerance.exponent);
  const Int128 divisor = power_of_ten(-2 * tolerance.exponent);
  return (square + divisor - 1) / divisor;
}

Snapped merge_equal(const List<PointIndex, Point>& points, std::span<const PointIndex> corners) {
  Snapped result;
  result.vertices.reserve(corners.size() / 2);
  result.vertex_of.resize(corners.size());
  // Most points are the corner of several faces, and are looked up once. The last digits of its number find one again.
  struct Known {
    PointIndex point;
    VertexIndex vertex;
  };
  std::vector<Known> recent(std::bit_ceil(corners.size() / 2 + 1));
  IndexTable<VertexIndex> table(std::min(corners.size(), points.size()));
  for (size_t i = 0; i < corners.size(); ++i) {
    Known& known = recent[corners[i].number() & (recent.size() - 1)];
    if (known.point != corners[i]) {
      const Point& point = points[corners[i]];
      VertexIndex& vertex =
          table.slot(hash_of(point), [&](VertexIndex other) { return is_same(result.vertices[other], point); });
      if (!vertex) vertex = result.vertices.add(point);
      known = {corners[i], vertex};
    }
    result.vertex_of[CornerIndex(i)] = known.vertex;
  }
  return result;
}

/// The points kept so far, which arrive in lexicographic order.
class KeptPoints {
 public:
  KeptPoints(size_t most, Int128 limit)
      : limit_(limit),
        reach_(static_cast<int64_t>(std::sqrt(approximate(limit))) + 1),
        cell_shift_(static_cast<int>(std::bit_width(static_cast<uint64_t>(reach_))) + 3),
        gridded_(most > few),
        cells_(gridded_ ? most : 0) {
    points_.reserve(most);
  }

  /// The kept point that `point` becomes.
  VertexIndex keep_or_merge(const Point& point) {
    nearest_ = {};
    nearest_distance_ = limit_;
    if (gridded_) {
      search_cells(point);
    } else {
      for (size_t i = points_.size(); i > 0 && point[0] - points_[VertexIndex(i - 1)][0] <= reach_; --i) {
        consider(point, VertexIndex(i - 1));
      }
    }
    if (nearest_) return nearest_;
    const VertexIndex index = points_.past();
    if (gridded_) same_cell_.push_back(std::exchange(head(cell_of(point)), index));
    points_.push_back(point);
    return index;
  }

  Vertices take() { return std::move(points_); }

 private:
  static constexpr size_t few = 256;

  [[nodiscard]] Point cell_of(const Point& p) const {
    return {p[0] >> cell_shift_, p[1] >> cell_shift_, p[2] >> cell_shift_};
  }

  VertexIndex& head(const Point& cell) {
    return cells_.slot(hash_of(cell), [&](VertexIndex other) { return cell_of(points_[other]) == cell; });
  }

  void search_cells(const Point& point) {
    const Point low = cell_of(point - Point{reach_, reach_, reach_});
    const Point high = cell_of(point + Point{0, reach_, reach_});
    for (int64_t x = low[0]; x <= high[0]; ++x) {
      for (int64_t y = low[1]; y <= high[1]; ++y) {
        for (int64_t z = low[2]; z <= high[2]; ++z) {
          for (VertexIndex i = head({x, y, z}); i; i = same_cell_[i]) consider(point, i);
        }
      }
    }
  }

  void consider(const Point& point, VertexIndex kept) {
    const Point d = point - points_[kept];
    const Int128 distance = Int128{d[0]} * d[0] + Int128{d[1]} * d[1] + Int128{d[2]} * d[2];
    if (distance < nearest_distance_ || (distance == nearest_distance_ && nearest_ && kept < nearest_)) {
      nearest_ = kept;
      nearest_distance_ = distance;
    }
  }

  Int128 limit_;
  Int128 nearest_distance_ = 0;
  int64_t reach_;
  int cell_shift_;
  VertexIndex nearest_;
  bool gridded_;
  IndexTable<VertexIndex> cells_;
  List<VertexIndex, VertexIndex> same_cell_;
  Vertices points_;
};

}  // namespace

Snapped snap(const List<PointIndex, Point>& points, std::span<const PointIndex> corners, Decimal tolerance) {
  REQUIRE(tolerance.digits >= 0);
  Snapped result = merge_equal(points, corners);
  const Int128 limit = squared_limit(tolerance);
  if (limit <= 1) return result;

  std::vector<std::pair<Point, VertexIndex>> order;
  order.reserve(result.vertices.size());
  for (const Point& vertex : result.vertices) order.emplace_back(vertex, order.size());
  std::ranges::sort(order);
  KeptPoints kept(order.size(), limit);
  List<VertexIndex, VertexIndex> merged(order.size());
  for (const auto& [point, index] : order) merged[index] = kept.keep_or_merge(point);
  for (VertexIndex& vertex : result.vertex_of) vertex = merged[vertex];
  result.vertices = kept.take();
  return result;
}

}  // namespace v3d
