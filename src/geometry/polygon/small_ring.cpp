#include "geometry/polygon/small_ring.h"

#include <algorithm>

#include "system/lanes.h"

namespace v3d {
namespace {

/// Whether the ring turns the same way at every corner and goes round once. It goes round once if its edges
/// change between lexicographically rising and falling just twice.
bool is_strictly_convex(std::span<const Point2> ring) {
  const Point2* a = &ring[ring.size() - 2];
  const Point2* b = &ring.back();
  int turns = 0;
  int reversals = 0;
  for (const Point2& c : ring) {
    turns += orientation(*a, *b, c);
    reversals += static_cast<int>((*a < *b) != (*b < c));
    a = b;
    b = &c;
  }
  return reversals == 2 && std::abs(turns) == static_cast<int>(ring.size());
}

bool segments_meet(const Point2& a, const Point2& b, const Point2& c, const Point2& d) {
  const int side_of_c = orientation(a, b, c);
  const int side_of_d = orientation(a, b, d);
  if (side_of_c == 0 && side_of_d == 0)
    return std::max(std::min(a, b), std::min(c, d)) <= std::min(std::max(a, b), std::max(c, d));
  return side_of_c != side_of_d && orientation(c, d, a) * orientation(c, d, b) <= 0;
}

/// The boxes of a small ring's edges on a grid of up to 256 steps. Rounding keeps order, so boxes that meet still do.
class EdgeBoxes {
 public:
  explicit EdgeBoxes(std::span<const Point2> ring) {
    for (size_t axis = 0; axis < 2; ++axis) {
      const auto [low, high] = std::ranges::minmax(ring, {}, [axis](const Point2& p) { return p[axis]; });
      const int shift =
          std::max(0, static_cast<int>(std::bit_width(static_cast<uint64_t>(high[axis] - low[axis]))) - 8);
      const auto coarse = [&, least = low[axis]](const Point2& p) {
        return static_cast<signed char>(((p[axis] - least) >> shift) - 128);
      };
      signed char to = coarse(ring[0]);
      for (size_t i = ring.size(); i-- > 0;) {
        const signed char from = coarse(ring[i]);
        lows_[axis][i] = std::min(from, to);
        highs_[axis][i] = std::max(from, to);
        to = from;
      }
    }
  }

  /// A bit for each of the sixteen edges from `first` on whose box meets that of `edge`.
  [[nodiscard]] unsigned meeting(size_t edge, size_t first) const {
    const auto lanes = [first](const Row& row) {
      return lanes_at({reinterpret_cast<const char*>(row.data()), row.size()}, first);
    };
    const auto apart = [&](size_t axis) {
      return (lanes(lows_[axis]) > highs_[axis][edge]) | (lanes(highs_[axis]) < lows_[axis][edge]);
    };
    return bits_of(~(apart(0) | apart(1)));
  }

 private:
  using Row = std::array<signed char, small_ring_size>;
  std::array<Row, 2> lows_{};
  std::array<Row, 2> highs_{};
};

FlatTriangle triangle_of(size_t a, size_t b, size_t c, unsigned boundary) {
  return {{CornerIndex(a), CornerIndex(b), CornerIndex(c)}, static_cast<uint8_t>(boundary)};
}

/// A diagonal is inside if both its triangles turn the same way. If both are, the circle decides.
void triangulate_quadrilateral(std::span<const Point2> p, std::span<FlatTriangle> triangles) {
  const int turn = orientation(p[0], p[1], p[2]);
  const bool even_is_inside = turn != 0 && turn == orientation(p[2], p[3], p[0]);
  const Index first =
      even_is_inside && !(turn > 0 ? in_circle(p[0], p[1], p[2], p[3]) : in_circle(p[2], p[1], p[0], p[3])) ? 0 : 1;
  triangles[0] = triangle_of(first, first + 1, first + 2, 0b011);
  triangles[1] = triangle_of(first + 2, (first + 3) % 4, first, 0b011);
}

/// Cuts ears until none is left (Meisters, 1975), then flips diagonals until each is locally Delaunay (Lawson, 1977).
/// With ties broken as in in_circle, only one triangulation of the ring has that property, so it is the one that CGAL
/// finds.
class RingTriangulator {
 public:
  explicit RingTriangulator(std::span<const Point2> ring) : ring_(ring), direction_(direction_of(ring)) {}

  void run(std::span<FlatTriangle> triangles) {
    cut_ears();
    flip_to_delaunay();
    for (int first = 0; first < sides_; first += 3) {
      unsigned boundary = 0;
      for (int i = 0; i < 3; ++i) boundary |= static_cast<unsigned>(twin_[first + i] == on_ring) << i;
      triangles[first / 3] = triangle_of(from_[first], from_[first + 1], from_[first + 2], boundary);
    }
  }

 private:
  static constexpr int on_ring = -1;

  /// Sides are numbered three to a triangle.
  static int after(int side) { return static_cast<unsigned>(side) % 3 == 2 ? side - 2 : side + 1; }
  [[nodiscard]] int turn(int a, int b, int c) const { return direction_ * orientation(ring_[a], ring_[b], ring_[c]); }

  /// If any corner is in the triangle, one that is not convex is: the furthest from the diagonal.
  [[nodiscard]] bool is_ear(int a, int b, int c) const {
    if (!convex_[b]) return false;
    for (int i = 0; i < concave_count_; ++i) {
      const int p = concave_[i];
      if (!convex_[p] && p != a && p != c && turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0)
        return false;
    }
    return true;
  }

  void pair(int side, int other) {
    twin_[side] = other;
    if (other != on_ring) twin_[other] = side;
  }

  void cut_ears() {
    const auto size = static_cast<int>(ring_.size());
    std::array<int, small_ring_size> behind;  // the side behind the edge that leaves a corner
    for (int i = 0; i < size; ++i) {
      following_[i] = i + 1 == size ? 0 : i + 1;
      behind[i] = on_ring;
      preceding_[i] = i == 0 ? size - 1 : i - 1;
      convex_[i] = turn(preceding_[i], i, following_[i]) > 0;
      if (!convex_[i]) concave_[concave_count_++] = i;
    }
    for (int a = 0, left = size; left >= 3; a = following_[a]) {
      const int b = following_[a];
      const int c = following_[b];
      if (left > 3 && !is_ear(a, b, c)) continue;
      from_[sides_] = a;
      from_[sides_ + 1] = b;
      from_[sides_ + 2] = c;
      pair(sides_, behind[a]);
      pair(sides_ + 1, behind[b]);
      pair(sides_ + 2, left == 3 ? behind[c] : on_ring);
      behind[a] = sides_ + 2;
      following_[a] = c;
      preceding_[c] = a;
      // Cutting an ear only sharpens the corners beside it.
      convex_[a] = convex_[a] || turn(preceding_[a], a, c) > 0;
      convex_[c] = convex_[c] || turn(a, c, following_[c]) > 0;
      sides_ += 3;
      --left;
    }
  }

  /// Flips the diagonal on `side` if it is not Delaunay.
  bool flip(int side) {
    const int twin = twin_[side];
    const int left = after(after(side));
    const int right = after(after(twin));
    const Point2& a = ring_[from_[direction_ > 0 ? side : twin]];
    const Point2& b = ring_[from_[direction_ > 0 ? twin : side]];
    if (!in_circle(a, b, ring_[from_[left]], ring_[from_[right]])) return false;
    from_[side] = from_[right];
    from_[twin] = from_[left];
    pair(side, twin_[right]);
    pair(twin, twin_[left]);
    pair(left, right);
    return true;
  }

  /// A diagonal needs another look only if one of its two triangles has changed.
  void flip_to_delaunay() {
    std::array<bool, small_ring_size> changed;
    std::fill_n(changed.begin(), sides_ / 3, true);
    for (int triangle = 0; 3 * triangle < sides_;) {
      int resume = triangle + 1;
      for (int side = 3 * triangle; side < 3 * triangle + 3 && changed[triangle] && resume > triangle; ++side) {
        // A neighbour that has changed will look at the diagonal itself.
        const int twin = twin_[side];
        if (twin == on_ring || changed[twin / 3] || !flip(side)) continue;
        changed[twin / 3] = true;
        resume = std::min(triangle, twin / 3);
      }
      if (resume > triangle) changed[triangle] = false;
      triangle = resume;
    }
  }

  std::span<const Point2> ring_;
  int direction_;
  int sides_ = 0;
  int concave_count_ = 0;
  std::array<int, small_ring_size> following_;
  std::array<int, small_ring_size> preceding_;
  std::array<bool, small_ring_size> convex_;
  std::array<int, small_ring_size> concave_;  ///< the corners that were not convex at the start
  std::array<int, 3 * small_ring_size> from_;
  std::array<int, 3 * small_ring_size> twin_;
};

}  // namespace

bool is_simple_small_ring(std::span<const Point2> ring) {
  REQUIRE(ring.size() >= 3 && ring.size() <= small_ring_size);
  if (ring.size() == 3) return orientation(ring[0], ring[1], ring[2]) != 0;
  if (is_strictly_convex(ring)) return true;
  // With four corners or more, an edge that doubles back on its neighbour also meets an edge that is not one.
  const size_t size = ring.size();
  const EdgeBoxes boxes(ring);
  for (size_t j = 2; j < size; ++j) {
    const Point2& c = ring[j];
    const Point2& d = ring[j + 1 == size ? 0 : j + 1];
    for (size_t first = 0; first + 2 <= j; first += lane_count) {
      for (unsigned near = boxes.meeting(j, first); near != 0; near &= near - 1) {
        const size_t i = first + std::countr_zero(near);
        if (i + 2 <= j && i + size != j + 1 && segments_meet(ring[i], ring[i + 1], c, d)) return false;
      }
    }
  }
  return true;
}

void triangulate_small_ring(std::span<const Point2> ring, std::span<FlatTriangle> triangles) {
  REQUIRE(is_simple_small_ring(ring) && triangles.size() == ring.size() - 2);
  if (ring.size() == 3) return void(triangles[0] = triangle_of(0, 1, 2, 0b111));
  if (ring.size() == 4) return triangulate_quadrilateral(ring, triangles);
  RingTriangulator(ring).run(triangles);
}

}  // namespace v3d
