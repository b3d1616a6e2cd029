#include "repair/face.h"

namespace v3d::repair {
namespace {

/// How often the faces wind around a point that is not on them: 1 inside a body, 0 outside it. It sums the solid
/// angle of each triangle of a fan, by the formula of Van Oosterom and Strackee.
double winding(std::span<const Face> faces, const Vec3& point) {
  double sum = 0;
  for (const Face& face : faces) {
    if (face.rings.empty() || face.rings[0].empty()) continue;
    const Vec3 a = direction(to_vec(face.rings[0][0]) - point);
    for_each_edge(face, [&](const Point& from, const Point& to) {
      const Vec3 b = direction(to_vec(from) - point);
      const Vec3 c = direction(to_vec(to) - point);
      sum += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    });
  }
  return sum / (2 * std::numbers::pi);
}

}  // namespace

Faces Solid::faces() const { return faces_of_all({this, 1}); }

Faces faces_of_all(std::span<const Solid> bodies) {
  return transformed(pointers_to(bodies), [](const Face* face) { return *face; });
}

std::vector<Segment> edges_of(const Face& face) {
  std::vector<Segment> edges;
  for_each_edge(face, [&](const Point& from, const Point& to) { edges.emplace_back(from, to); });
  return edges;
}

std::vector<Corners> edges_as_triangles(const Face& face) {
  return transformed(edges_of(face), [](const Segment& edge) { return Corners{edge.first, edge.second, edge.second}; });
}

double distance(const Vec3& point, const Point& from, const Point& to) {
  return from == to ? length(point - to_vec(from)) : distance_to_segment(point, to_vec(from), to_vec(to));
}

bool cross_each_other(const Segment& one, const Segment& other) {
  const Vec3 normal = cross(to_vec(one.second - one.first), to_vec(other.second - other.first));
  const auto parts = [&](const Segment& line, const Segment& ends) {
    const auto side = [&](const Point& p) { return dot(to_vec(normal_of(line.first, line.second, p)), normal); };
    return side(ends.first) * side(ends.second) < 0;
  };
  return parts(one, other) && parts(other, one);
}

double distance_to_border(const Vec3& point, const Face& face) {
  double nearest = Box::far;
  for_each_edge(face, [&](const Point& a, const Point& b) { nearest = std::min(nearest, distance(point, a, b)); });
  return nearest;
}

double distance(const Vec3& point, const Face& face) {
  const double nearest = distance_to_border(point, face);
  const Vec3 normal = face.rings.empty() ? Vec3{} : direction(area_vector(face.rings[0]));
  if (normal == Vec3{} || !surrounds(face, normal, point)) return nearest;
  const auto [lowest, highest] = heights_of(face.rings[0], point, normal);
  return std::min(nearest, std::max({0.0, lowest, -highest}));
}

Vec3 area_vector(std::span<const Point> ring) {
  Normal sum{};
  for (size_t i = 2; i < ring.size(); ++i) sum = sum + normal_of(ring[0], ring[i - 1], ring[i]);
  return to_vec(sum) * 0.5;
}

Vec3 area_vector(const Face& face) {
  return sum_over(face.rings, [](const Ring& ring) { return area_vector(ring); });
}

Vec3 area_vector(std::span<const Face> faces) {
  return sum_over(faces, [](const Face& face) { return area_vector(face); });
}

double area(std::span<const Face> faces) {
  return sum_over(faces, [](const Face& face) { return area(face); });
}

double perimeter(std::span<const Point> ring) {
  double sum = 0;
  for (size_t i = 0; i < ring.size(); ++i) sum += distance(ring[i], ring[(i + 1) % ring.size()]);
  return sum;
}

double perimeter(const Face& face) {
  return sum_over(face.rings, [](const Ring& ring) { return perimeter(ring); });
}

double width(const Face& face) {
  const double around = perimeter(face);
  return around > 0 ? 2 * area(face) / around : 0;
}

size_t count_of_bends(const Ring& ring, double tolerance) {
  size_t bends = 0;
  for (size_t i = 0; i < ring.size(); ++i)
    bends += distance(to_vec(ring[(i + 1) % ring.size()]), ring[i], ring[(i + 2) % ring.size()]) > tolerance ? 1 : 0;
  return bends;
}

std::pair<double, double> heights_of(std::span<const Point> ring, const Vec3& base, const Vec3& along) {
  double lowest = Box::far;
  double highest = -Box::far;
  for (const Point& corner : ring) {
    lowest = std::min(lowest, dot(to_vec(corner) - base, along));
    highest = std::max(highest, dot(to_vec(corner) - base, along));
  }
  return {lowest, highest};
}

double warp(const Face& face) {
  if (face.rings.empty() || face.rings[0].size() <= 3) return 0;
  const Ring& ring = face.rings[0];
  const auto [lowest, highest] = heights_of(ring, to_vec(ring[0]), direction(area_vector(ring)));
  return highest - lowest;
}

bool are_in_one_plane(std::span<const Face> faces, double tolerance) {
  const Face* largest = nullptr;
  double most = 0;
  for (const Face& face : faces) {
    if (const double size = area(face); size > most) std::tie(largest, most) = std::pair(&face, size);
  }
  if (largest == nullptr) return true;
  const Vec3 normal = unit_normal(*largest);
  const Vec3 centre = middle(*largest);
  bool are_near = true;
  for_each_corner(faces, [&](const Point& p) { are_near &= std::abs(dot(to_vec(p) - centre, normal)) <= tolerance; });
  return are_near;
}

bool lies_in_plane_of(const Ring& ring, const Face& face, double tolerance) {
  const Vec3 normal = direction(area_vector(face.rings[0]));
  const Vec3 centre = middle(face);
  return std::ranges::all_of(ring,
                             [&](const Point& p) { return std::abs(dot(to_vec(p) - centre, normal)) <= tolerance; });
}

Box box_of(std::span<const Point> points) {
  Box box;
  for (const Point& point : points) box.add(point);
  return box;
}

Vec3 middle(const Face& face) {
  REQUIRE(!face.rings.empty() && !face.rings[0].empty());
  const Vec3 sum = sum_over(face.rings[0], [](const Point& corner) { return to_vec(corner); });
  return sum * (1 / static_cast<double>(face.rings[0].size()));
}

Box box_of(std::span<const Face> faces) {
  Box box;
  for_each_corner(faces, [&](const Point& corner) { box.add(corner); });
  return box;
}

Box box_of(std::span<const Solid> bodies) {
  Box box;
  for (const Face* face : pointers_to(bodies)) box.add(box_of(*face));
  return box;
}

double volume(const Solid& body) {
  return sum_over(body.shells, [](const Shell& shell) { return volume(shell.faces); });
}

double volume(std::span<const Solid> bodies) {
  return sum_over(bodies, [](const Solid& body) { return volume(body); });
}

double volume(std::span<const Face> faces) {
  const Vec3 pivot = box_of(faces).centre();
  double sum = 0;
  for (const Face& face : faces) {
    if (!face.rings.empty() && !face.rings[0].empty()) sum += dot(middle(face) - pivot, area_vector(face));
  }
  return sum / 3;
}

bool is_mostly_within(std::span<const Face> faces, std::span<const Face> closed) {
  if (!box_of(faces).meets(box_of(closed))) return false;
  const Vec3 centre = box_of(faces).centre();
  double within = 0;
  for (const Face& face : faces) {
    // A little off the face, which may lie on one of the others.
    const Vec3 probe = middle(face) + (centre - middle(face)) * 1e-3;
    if (std::abs(winding(closed, probe)) > 0.75) within += area(face);
  }
  return within > area(faces) / 2;
}

// By the edges that cross a ray from the point, in coordinates across the normal.
bool surrounds(const Ring& ring, const Vec3& normal, const Vec3& point) {
  if (ring.empty()) return false;
  const Vec3 east = cross(normal, dominant_axis(normal) == 0 ? Vec3{0, 1, 0} : Vec3{1, 0, 0});
  const Vec3 north = cross(normal, east);
  int winding = 0;
  Vec3 from = to_vec(ring.back()) - point;
  for (const Point& corner : ring) {
    const Vec3 to = to_vec(corner) - point;
    const int rise = static_cast<int>(dot(to, north) > 0) - static_cast<int>(dot(from, north) > 0);
    if (rise != 0 && dot(cross(from, to), normal) * rise > 0) winding += rise;
    from = to;
  }
  return winding != 0;
}

bool surrounds(const Face& face, const Vec3& normal, const Vec3& point) {
  return std::ranges::count_if(face.rings, [&](const Ring& ring) { return surrounds(ring, normal, point); }) % 2 == 1;
}

void reverse(Ring& ring) {
  if (!ring.empty()) std::reverse(ring.begin() + 1, ring.end());
}

void reverse(Face& face) {
  for (Ring& ring : face.rings) reverse(ring);
}

Faces reversed(Faces faces) {
  for (Face& face : faces) reverse(face);
  return faces;
}

std::vector<const Face*> pointers_to(std::span<const Face> faces) {
  return transformed(faces, [](const Face& face) { return &face; });
}

std::vector<const Face*> pointers_to(std::span<const Solid> bodies) {
  std::vector<const Face*> all;
  for (const Solid& body : bodies) {
    for (const Shell& shell : body.shells) append(all, pointers_to(shell.faces));
  }
  return all;
}

Face with_moved_corners(Face face, const Moves& targets) {
  for (Ring& ring : face.rings) {
    for (Point& corner : ring) {
      if (const auto found = targets.find(corner); found != targets.end()) corner = found->second;
    }
  }
  return face;
}

Face without_corners(Face face, const PointSet& corners) {
  for (Ring& ring : face.rings) std::erase_if(ring, [&](const Point& corner) { return corners.contains(corner); });
  return face;
}

bool has_corner(const Face& face, const Point& vertex) {
  return std::ranges::any_of(face.rings,
                             [&](const Ring& ring) { return std::ranges::find(ring, vertex) != ring.end(); });
}

Faces without_collapsed_rings(Face face) {
  if (face.rings.empty() || face.rings[0].size() < 3) return {};
  std::erase_if(face.rings, [](const Ring& ring) { return ring.size() < 3; });
  return {std::move(face)};
}

void drop_repeats(Ring& ring) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  while (ring.size() > 1 && ring.back() == ring.front()) ring.pop_back();
}

}  // namespace v3d::repair
