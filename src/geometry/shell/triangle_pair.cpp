#include "geometry/shell/triangle_pair.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "geometry/exact/clip.h"

namespace v3d {
namespace {

/// Two convex figures in a plane are apart exactly if an edge of one has the other strictly beyond it.
bool coplanar_segment_meets(const Point& from, const Point& to, const Facet& facet) {
  const int axis = dominant_axis(facet.normal);
  const auto t = facet.flat(axis);
  const Point2 p = without_axis(from, axis);
  const Point2 q = without_axis(to, axis);
  for (int i = 0; i < 3; ++i) {
    if (orientation(t[i], t[next(i)], p) < 0 && orientation(t[i], t[next(i)], q) < 0) return false;
  }
  return !all_on_one_side({orientation(p, q, t[0]), orientation(p, q, t[1]), orientation(p, q, t[2])});
}

bool segment_meets(const Point& p, int side_p, const Point& q, int side_q, const Facet& facet) {
  if (side_p * side_q > 0) return false;
  if (side_p == 0 || side_q == 0) return coplanar_segment_meets(side_p == 0 ? p : q, side_q == 0 ? q : p, facet);
  const Corners& t = facet.corners;
  return !on_both_sides({orientation(p, q, t[0], t[1]), orientation(p, q, t[1], t[2]), orientation(p, q, t[2], t[0])});
}

bool an_edge_meets(const Facet& edges, const std::array<int, 3>& sides, const Facet& facet) {
  for (int i = 0; i < 3; ++i) {
    if (segment_meets(edges.corners[i], sides[i], edges.corners[next(i)], sides[next(i)], facet)) return true;
  }
  return false;
}

/// Triangles with one shared corner that meet elsewhere too share a segment from that corner, and it ends on
/// the opposite side of one of them.
bool meet_beyond_corner(const Facet& a, int corner_a, const Facet& b, int corner_b) {
  const Point& p = a.corners[next(corner_a)];
  const Point& q = a.corners[previous(corner_a)];
  const int side_p = b.side(p);
  const int side_q = b.side(q);
  if (side_p * side_q > 0) return false;
  const Point& r = b.corners[next(corner_b)];
  const Point& s = b.corners[previous(corner_b)];
  const int side_r = a.side(r);
  const int side_s = a.side(s);
  if (side_r * side_s > 0) return false;
  return segment_meets(p, side_p, q, side_q, b) || segment_meets(r, side_r, s, side_s, a);
}

/// Whether triangles with a shared side lie on top of each other. The arguments name the unshared corners.
bool folded(const Facet& a, int apex_a, const Point& apex_b) {
  if (a.side(apex_b) != 0) return false;
  const int axis = dominant_axis(a.normal);
  return orientation(without_axis(a.corners[next(apex_a)], axis), without_axis(a.corners[previous(apex_a)], axis),
                     without_axis(apex_b, axis)) == sign(a.normal[axis]);
}

}  // namespace

bool triangle_holds(const Facet& facet, const Point& point) {
  return facet.side(point) == 0 && coplanar_segment_meets(point, point, facet);
}

bool triangles_meet(const Facet& a, const Facet& b) {
  const auto sides_a = b.sides(a);
  if (all_on_one_side(sides_a)) return false;
  const auto sides_b = a.sides(b);
  return !all_on_one_side(sides_b) && (an_edge_meets(a, sides_a, b) || an_edge_meets(b, sides_b, a));
}

bool triangles_collide(const Triangle& a, const Facet& facet_a, const Triangle& b, const Facet& facet_b) {
  unsigned shared_a = 0;
  unsigned shared_b = 0;
  for (unsigned i = 0; i < 3; ++i) {
    for (unsigned j = 0; j < 3; ++j) {
      const auto same = static_cast<unsigned>(a.corners[i] == b.corners[j]);
      shared_a |= same << i;
      shared_b |= same << j;
    }
  }
  if (shared_a == 0) return triangles_meet(facet_a, facet_b);
  if (shared_a == 0b111) return true;
  if ((shared_a & (shared_a - 1)) == 0) {
    return meet_beyond_corner(facet_a, std::countr_zero(shared_a), facet_b, std::countr_zero(shared_b));
  }
  const int apex_a = std::countr_one(shared_a);
  const int apex_b = std::countr_one(shared_b);
  return !a.on_boundary(next(apex_a)) || !b.on_boundary(next(apex_b)) ||
         folded(facet_a, apex_a, facet_b.corners[apex_b]);
}

Vec3 meeting_point(const Facet& a, const Facet& b) {
  // Cuts b down to a slightly thickened a, and takes the middle of what is left.
  const Point& origin = a.corners[0];
  const auto local = [&](const Point& p) { return to_vec(p - origin); };
  const double slack = (a.box().longest_side() + b.box().longest_side()) * 1e-12;
  const Vec3 normal = unit(a.normal);
  std::vector<Vec3> rest{local(b.corners[0]), local(b.corners[1]), local(b.corners[2])};
  rest = clipped(rest, [&](const Vec3& p) { return slack + dot(normal, p); });
  rest = clipped(rest, [&](const Vec3& p) { return slack - dot(normal, p); });
  for (int i = 0; i < 3; ++i) {
    const Vec3 inward = unit(cross(normal, to_vec(a.corners[next(i)] - a.corners[i])));
    rest = clipped(rest, [&](const Vec3& p) { return slack + dot(inward, p - local(a.corners[i])); });
  }
  if (rest.empty()) return a.centre();
  Vec3 sum{};
  for (const Vec3& p : rest) sum = sum + p;
  return to_vec(origin) + sum * (1 / static_cast<double>(rest.size()));
}

}  // namespace v3d
