#include "geometry/small_ring.h"

#include <algorithm>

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
  for (int axis = 0; axis < 2; ++axis) {
    if (std::max(a[axis], b[axis]) < std::min(c[axis], d[axis])) return false;
    if (std::max(c[axis], d[axis]) < std::min(a[axis], b[axis])) return false;
  }
  return orientation(a, b, c) * orientation(a, b, d) <= 0 && orientation(c, d, a) * orientation(c, d, b) <= 0;
}

/// Cuts ears until none is left, then flips diagonals until each is locally Delaunay. With ties broken as in
/// in_circle, only one triangulation of the ring has that property, so it is the one that CGAL finds.
class RingTriangulator {
 public:
  explicit RingTriangulator(std::span<const Point2> ring) : ring_(ring), direction_(direction_of(ring)) {}

  void run(std::vector<Triangle>& triangles) {
    cut_ears();
    flip_to_delaunay();
    for (int first = 0; first < sides_; first += 3) {
      Triangle& triangle = triangles.emplace_back();
      for (int i = 0; i < 3; ++i) {
        triangle.corners[i] = from_[first + i];
        if (twin_[first + i] == on_ring) triangle.rim |= 1U << i;
      }
    }
  }

 private:
  static constexpr int on_ring = -1;

  /// Sides are numbered three to a triangle.
  static int after(int side) { return side % 3 == 2 ? side - 2 : side + 1; }
  [[nodiscard]] int turn(int a, int b, int c) const { return direction_ * orientation(ring_[a], ring_[b], ring_[c]); }

  [[nodiscard]] bool is_ear(int a, int b, int c) const {
    if (turn(a, b, c) <= 0) return false;
    for (int p = following_[c]; p != a; p = following_[p]) {
      if (turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0) return false;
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

  void flip_to_delaunay() {
    for (bool flipped = true; flipped;) {
      flipped = false;
      for (int side = 0; side < sides_; ++side) flipped |= twin_[side] > side && flip(side);
      if (ring_.size() == 4) break;
    }
  }

  std::span<const Point2> ring_;
  int direction_;
  int sides_ = 0;
  std::array<int, small_ring_size> following_;
  std::array<int, 3 * small_ring_size> from_;
  std::array<int, 3 * small_ring_size> twin_;
};

}  // namespace

bool is_simple_small_ring(std::span<const Point2> ring) {
  if (is_strictly_convex(ring)) return true;
  // With four corners or more, an edge that doubles back on its neighbour also meets an edge that is not one.
  const size_t size = ring.size();
  for (size_t i = 0; i + 2 < size; ++i) {
    for (size_t j = i + 2; j < (i == 0 ? size - 1 : size); ++j) {
      if (segments_meet(ring[i], ring[i + 1], ring[j], ring[j + 1 == size ? 0 : j + 1])) return false;
    }
  }
  return size > 3;
}

void triangulate_small_ring(std::span<const Point2> ring, Triangulation& result) {
  result.triangles.clear();
  result.outline.clear();
  const auto size = static_cast<Index>(ring.size());
  for (Index i = 0; i < size; ++i) {
    const Index to = i + 1 == size ? 0 : i + 1;
    result.outline.push_back({i, to, to});
  }
  if (size == 3) return result.triangles.push_back({{0, 1, 2}, 0b111});
  RingTriangulator(ring).run(result.triangles);
}

}  // namespace v3d
