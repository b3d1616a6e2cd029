// Why these tests decide. If the solids overlap, their intersection is a polyhedron, and each of its edges lies
// on the boundary of one solid or of both. An edge on both is, for some of its length, (1) the crossing of two
// open triangles, (2) an edge of one solid inside a triangle of the other, or (3) an edge of each. Around such a
// line each solid fills a wedge, and the wedges overlap. If no edge is on both boundaries, the part of a shell
// that is inside the other solid has no border, so it is the whole shell but for single points, and (4) a point right
// behind any of its triangles is in both solids. Likewise, area that the boundaries share has a border of kind (2)
// or (3), along which the wedges share a side.

#include "geometry/solid/contact.h"

#include <optional>

#include "geometry/shell/triangle_pair.h"

namespace v3d {
namespace {

using Sides = std::array<int, 3>;

/// The material around a directed line: from the half-plane through `first`, counter-clockwise, to that through
/// `last`.
struct Wedge {
  const Point& first;
  const Point& last;
};

class DirectedLine {
 public:
  DirectedLine(const Point& from, const Point& to) : from_(from), to_(to) {}

  [[nodiscard]] Contact contact(const Wedge& a, const Wedge& b) const {
    if (same_way(a.first, b.first) || strictly_in(a, b.first) || strictly_in(b, a.first)) return Contact::volume;
    return same_way(a.first, b.last) || same_way(b.first, a.last) ? Contact::area : Contact::edge;
  }

 private:
  [[nodiscard]] int turn(const Point& u, const Point& v) const { return orientation(from_, to_, u, v); }

  [[nodiscard]] bool same_way(const Point& u, const Point& v) const {
    const Normal normal = normal_of(from_, to_, u);
    if (sign_of_dot(normal, v - from_) != 0) return false;
    const int axis = dominant_axis(normal);
    return sign(normal[axis]) == sign(normal_of(from_, to_, v)[axis]);
  }

  [[nodiscard]] bool strictly_in(const Wedge& wedge, const Point& p) const {
    const bool after_first = turn(wedge.first, p) > 0;
    const bool before_last = turn(p, wedge.last) > 0;
    return turn(wedge.first, wedge.last) >= 0 ? after_first && before_last : after_first || before_last;
  }

  const Point& from_;
  const Point& to_;
};

/// A triangle of a solid.
struct SolidTriangle {
  const IndexedSolid& solid;
  Index index;
  const Facet& facet;

  /// Around a side, as the triangle runs along it. Turning counter-clockwise from the triangle leads outside.
  [[nodiscard]] Wedge wedge(int side) const { return {solid.across(index, side), facet.corners[previous(side)]}; }
};

/// Kinds (2) and (3), for a side of `a` that lies in the plane of `b`.
Contact along_side(const SolidTriangle& a, int side, const SolidTriangle& b) {
  const Point& from = a.facet.corners[side];
  const Point& to = a.facet.corners[next(side)];
  const Corners& corners = b.facet.corners;
  const int axis = dominant_axis(b.facet.normal);
  const int up = sign(b.facet.normal[axis]);
  const auto turn = [&](const Point& p, const Point& q, const Point& r) {
    return up * orientation(without_axis(p, axis), without_axis(q, axis), without_axis(r, axis));
  };
  const Sides left{turn(from, to, corners[0]), turn(from, to, corners[1]), turn(from, to, corners[2])};

  if (on_both_sides(left)) {
    for (int i = 0; i < 3; ++i) {
      if (turn(corners[i], corners[next(i)], from) <= 0 && turn(corners[i], corners[next(i)], to) <= 0) return {};
    }
    const Wedge half_space{corners[std::ranges::min_element(left) - left.begin()],
                           corners[std::ranges::max_element(left) - left.begin()]};
    return DirectedLine(from, to).contact(a.wedge(side), half_space);
  }
  for (int i = 0; i < 3; ++i) {
    if (left[i] != 0 || left[next(i)] != 0) continue;
    const auto [low, high] = std::minmax(corners[i], corners[next(i)]);
    if (std::max(low, std::min(from, to)) >= std::min(high, std::max(from, to))) return {};
    const Wedge wedge = b.wedge(i);
    const bool same_direction = (from < to) == (corners[i] < corners[next(i)]);
    return DirectedLine(from, to).contact(a.wedge(side), same_direction ? wedge : Wedge{wedge.last, wedge.first});
  }
  return {};
}

/// Calls `visit(side, contact)` for the sides of `a` that lie in the plane of `b`.
void for_sides_in_plane(const SolidTriangle& a, const Sides& sides, const SolidTriangle& b, const auto& visit) {
  for (int i = 0; i < 3; ++i) {
    // Two triangles hold each edge, in opposite directions; one of them is enough.
    if (sides[i] == 0 && sides[next(i)] == 0 && a.facet.corners[i] < a.facet.corners[next(i)])
      visit(i, along_side(a, i, b));
  }
}

Contact along_sides(const SolidTriangle& a, const Sides& sides, const SolidTriangle& b) {
  Contact most = Contact::none;
  for_sides_in_plane(a, sides, b, [&](int /*side*/, Contact contact) { most = std::max(most, contact); });
  return most;
}

/// A corner that is alone on its side of the other triangle's plane.
int lone_corner(const Sides& sides) {
  for (int i = 0; i < 2; ++i) {
    if (sides[i] != 0 && sides[i] != sides[next(i)] && sides[i] != sides[previous(i)]) return i;
  }
  return 2;
}

/// Kind (1), for triangles that each have corners on both sides of the other's plane. Each cuts the planes'
/// common line in an interval, and two orientations compare the ends (Guigue and Devillers, 2003).
bool cross(const Facet& a, const Sides& sides_a, const Facet& b, const Sides& sides_b) {
  const int i = lone_corner(sides_a);
  const int j = lone_corner(sides_b);
  const auto others = [](const Facet& facet, int lone, bool swapped) {
    return std::pair{facet.corners[swapped ? previous(lone) : next(lone)],
                     facet.corners[swapped ? next(lone) : previous(lone)]};
  };
  const auto [q1, r1] = others(a, i, sides_b[j] < 0);
  const auto [q2, r2] = others(b, j, sides_a[i] < 0);
  return orientation(a.corners[i], q1, b.corners[j], q2) < 0 && orientation(a.corners[i], r1, r2, b.corners[j]) < 0;
}

Contact contact_of(const SolidTriangle& a, const SolidTriangle& b, Contact known) {
  const Sides sides_a = b.facet.sides(a.facet);
  if (all_on_one_side(sides_a)) return {};
  const Sides sides_b = a.facet.sides(b.facet);
  if (all_on_one_side(sides_b)) return {};
  if (on_both_sides(sides_a) && on_both_sides(sides_b) && cross(a.facet, sides_a, b.facet, sides_b)) {
    return Contact::volume;
  }
  const Contact contact = std::max(along_sides(a, sides_a, b), along_sides(b, sides_b, a));
  return contact == Contact::none && known == Contact::none && triangles_meet(a.facet, b.facet) ? Contact::point
                                                                                                : contact;
}

/// Kind (4).
std::optional<Vec3> shell_inside(const IndexedSolid& inner, const IndexedSolid& outer) {
  for (const Index end : inner.solid().shell_ends) {
    const PerturbedPoint probe = inner.behind(end - 1);
    if (outer.contains(probe)) return to_vec(probe[0]);
  }
  return std::nullopt;
}

}  // namespace

Meeting meeting_of(const IndexedSolid& a, const IndexedSolid& b, const Deadline& deadline, Contact enough) {
  REQUIRE(!a.solid().triangles.empty() && !b.solid().triangles.empty());
  const std::vector<Facet>& facets_a = a.facets();
  const std::vector<Facet>& facets_b = b.facets();
  Contact most = Contact::none;
  std::pair<Index, Index> found;
  a.pairs_while(b, 0, deadline, [&](Index i, Index j) {
    if (const Contact contact = contact_of({a, i, facets_a[i]}, {b, j, facets_b[j]}, most); contact > most) {
      most = contact;
      found = {i, j};
    }
    return most < enough;
  });
  if (most < enough) {
    if (const auto where = shell_inside(a, b)) return {Contact::volume, *where};
    if (const auto where = shell_inside(b, a)) return {Contact::volume, *where};
  }
  if (most == Contact::none) return {};
  return {most, meeting_point(facets_a[found.first], facets_b[found.second])};
}

bool are_parted_by_a_face(const TriangulatedSolid& a, const TriangulatedSolid& b) {
  constexpr size_t few = 200;
  constexpr size_t tried_of_many = 16;
  const auto has_such_face = [](const TriangulatedSolid& own, const TriangulatedSolid& other) {
    const size_t count = own.triangles.size();
    // Or else a large solid would be gone through for each of its small neighbours.
    if (count > few && count > tried_of_many * other.triangles.size()) return false;
    const auto parts_them = [&](const TriangleCorners& corners) {
      const Facet facet(own.vertices[corners[0]], own.vertices[corners[1]], own.vertices[corners[2]]);
      return std::ranges::all_of(other.vertices, [&](const Point& p) { return facet.side(p) >= 0; }) &&
             std::ranges::all_of(own.vertices, [&](const Point& p) { return facet.side(p) <= 0; });
    };
    for (size_t i = 0; i<count; i += count> few ? count / tried_of_many : 1) {
      if (parts_them(own.triangles[i])) return true;
    }
    return false;
  };
  REQUIRE(!a.unbounded && !b.unbounded);
  return has_such_face(a, b) || has_such_face(b, a);
}

// Triangles that neither cross nor share area meet in a line only along a side of one of them.
std::vector<Segment> edges_in_contact(const IndexedSolid& a, const IndexedSolid& b, const Deadline& deadline) {
  std::vector<Segment> edges;
  const auto add = [&](const SolidTriangle& one, const SolidTriangle& other) {
    for_sides_in_plane(one, other.facet.sides(one.facet), other, [&](int side, Contact contact) {
      if (contact != Contact::none) edges.push_back({one.facet.corners[side], one.facet.corners[next(side)]});
    });
  };
  a.pairs_while(b, 0, deadline, [&](Index i, Index j) {
    add({a, i, a.facets()[i]}, {b, j, b.facets()[j]});
    add({b, j, b.facets()[j]}, {a, i, a.facets()[i]});
    return true;
  });
  return edges;
}

}  // namespace v3d
