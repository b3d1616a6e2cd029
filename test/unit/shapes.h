#pragma once

#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

#include "geometry/polygon/flat_polygon.h"
#include "random.h"

/// Random rings on grids so small that most are degenerate: corners in line, on one circle, or on another edge.
namespace v3d {

using Ring2 = std::vector<Point2>;

/// Points anywhere, in their order around a centre. Long ones are mostly simple.
inline Ring2 star_ring(Random& random, size_t size, int64_t side) {
  std::set<Point2> points;
  for (size_t i = 0; i < size; ++i) points.insert({random.below(side), random.below(side)});
  Ring2 ring(points.begin(), points.end());
  const double centre = static_cast<double>(side) / 2 - 0.37;
  std::ranges::sort(ring, {}, [&](const Point2& p) {
    return std::atan2(static_cast<double>(p[1]) - centre, static_cast<double>(p[0]) - centre - 0.01);
  });
  return ring;
}

/// A row of columns that each overlap the next, with a corner at many of the grid's points along its sides: combs,
/// stairs and corridors, full of rectangles and runs in line.
inline Ring2 column_ring(Random& random, size_t size) {
  Ring2 lower;
  Ring2 upper;
  int64_t low = 0;
  int64_t high = 1 + random.below(4);
  for (int64_t x = 0; lower.size() + upper.size() + 4 <= size || x == 0; ++x) {
    for (const int64_t end : {x, x + 1}) {
      if (lower.empty() || lower.back() != Point2{end, low}) lower.push_back({end, low});
      if (upper.empty() || upper.back() != Point2{end, high}) upper.push_back({end, high});
    }
    if (random.below(2) == 0) continue;
    const int64_t next_low = high - 1 - random.below(4);
    high = std::max(low, next_low) + 1 + random.below(4);
    low = next_low;
  }
  lower.insert(lower.end(), upper.rbegin(), upper.rend());
  return lower;
}

/// Some of the 180 whole points on a circle, so that every four are a tie.
inline Ring2 circle_ring(Random& random, size_t size) {
  constexpr int64_t radius = 5525;
  static const Ring2 circle = [] {
    Ring2 half;
    for (int64_t x = radius; x > -radius; --x) {
      const auto y = std::llround(std::sqrt(static_cast<double>(radius * radius - x * x)));
      if (x * x + y * y == radius * radius) half.push_back({x, y});
    }
    Ring2 whole = half;
    for (const Point2& p : half) whole.push_back({-p[0], -p[1]});
    return whole;
  }();
  Ring2 ring = circle;
  while (ring.size() > size) ring.erase(ring.begin() + random.below(std::ssize(ring)));
  return ring;
}

/// Of about `size` corners, never more, from any start and in either direction. Half have a corner put elsewhere: on
/// another corner, in line with an edge, or just beside where it was.
inline Ring2 random_ring(Random& random, size_t size) {
  const int64_t kind = random.below(4);
  const auto side = static_cast<int64_t>(3 + std::sqrt(size) * static_cast<double>(kind == 0 ? 1 : 6));
  Ring2 ring = kind < 2                 ? star_ring(random, size, side)
               : kind == 2 && size >= 4 ? column_ring(random, size)
                                        : circle_ring(random, size);
  const auto any = [&]() -> Point2& { return ring[random.below(std::ssize(ring))]; };
  if (const int64_t change = random.below(6); change < 3) {
    for (Point2& p : ring) p = {2 * p[0], 2 * p[1]};
    const auto edge = static_cast<size_t>(random.below(std::ssize(ring)));
    const Point2 a = ring[edge];
    const Point2 b = ring[(edge + 1) % ring.size()];
    Point2& moved = random.below(2) == 0 ? any() : ring[(edge + 2 + random.below(2)) % ring.size()];
    const std::array<Point2, 3> targets{a, Point2{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2},
                                        Point2{moved[0] + random.below(5) - 2, moved[1] + random.below(5) - 2}};
    moved = targets[change];
  }
  std::rotate(ring.begin(), ring.begin() + random.below(std::ssize(ring)), ring.end());
  if (random.below(2) == 0) std::ranges::reverse(ring);
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  return ring;
}

/// Triangles with their boundary flags, whichever corner each starts at.
template <class Triangles>
auto canonical(const Triangles& triangles) {
  std::set<std::pair<decltype(triangles[0].corners), int>> result;
  for (const auto& t : triangles) {
    const auto i = static_cast<int>(std::ranges::min_element(t.corners) - t.corners.begin());
    result.insert({{t.corners[i], t.corners[next(i)], t.corners[previous(i)]}, (t.boundary * 9 >> i) & 7});
  }
  return result;
}

}  // namespace v3d
