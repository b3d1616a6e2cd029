#include "repair/face.h"

namespace v3d::repair {

Faces Solid::faces() const {
  Faces all;
  for (const Shell& shell : shells) all.insert(all.end(), shell.faces.begin(), shell.faces.end());
  return all;
}

double distance(const Vec3& point, const Point& from, const Point& to) {
  return from == to ? length(point - to_vec(from)) : distance_to_segment(point, to_vec(from), to_vec(to));
}

double distance(const Vec3& point, const Face& face) {
  double nearest = Box::far;
  for_each_edge(face, [&](const Point& a, const Point& b) { nearest = std::min(nearest, distance(point, a, b)); });
  const Vec3 normal = face.rings.empty() ? Vec3{} : direction(area_vector(face.rings[0]));
  const auto holds_it = [&](const Ring& ring) { return surrounds(ring, normal, point); };
  if (normal == Vec3{} || std::ranges::count_if(face.rings, holds_it) % 2 == 0) return nearest;
  double lowest = Box::far;
  double highest = -Box::far;
  for (const Point& corner : face.rings[0]) {
    lowest = std::min(lowest, dot(to_vec(corner) - point, normal));
    highest = std::max(highest, dot(to_vec(corner) - point, normal));
  }
  return std::min(nearest, std::max({0.0, lowest, -highest}));
}

Vec3 direction(const Vec3& vector) { return vector == Vec3{} ? vector : unit(vector); }

Vec3 area_vector(std::span<const Point> ring) {
  Normal sum{};
  for (size_t i = 2; i < ring.size(); ++i) sum = sum + normal_of(ring[0], ring[i - 1], ring[i]);
  return to_vec(sum) * 0.5;
}

Vec3 area_vector(const Face& face) {
  Vec3 sum{};
  for (const Ring& ring : face.rings) sum = sum + area_vector(ring);
  return sum;
}

double area(std::span<const Face> faces) {
  double sum = 0;
  for (const Face& face : faces) sum += area(face);
  return sum;
}

double perimeter(std::span<const Point> ring) {
  double sum = 0;
  for (size_t i = 0; i < ring.size(); ++i) sum += distance(ring[i], ring[(i + 1) % ring.size()]);
  return sum;
}

Vec3 middle(const Face& face) {
  REQUIRE(!face.rings.empty() && !face.rings[0].empty());
  Vec3 sum{};
  for (const Point& corner : face.rings[0]) sum = sum + to_vec(corner);
  return sum * (1 / static_cast<double>(face.rings[0].size()));
}

Box box_of(std::span<const Face> faces) {
  Box box;
  for_each_corner(faces, [&](const Point& corner) { box.add(corner); });
  return box;
}

double volume(std::span<const Face> faces) {
  const Vec3 pivot = box_of(faces).centre();
  double sum = 0;
  for (const Face& face : faces) {
    if (!face.rings.empty() && !face.rings[0].empty()) sum += dot(middle(face) - pivot, area_vector(face));
  }
  return sum / 3;
}

// The solid angle of each triangle of a fan, by the formula of Van Oosterom and Strackee.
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

bool surrounds(const Ring& ring, const Vec3& normal, const Vec3& point) {
  double angle = 0;
  for_each_edge(ring, [&](const Point& from, const Point& to) {
    const Vec3 a = cross(to_vec(from) - point, normal);
    const Vec3 b = cross(to_vec(to) - point, normal);
    angle += std::atan2(dot(cross(a, b), direction(normal)), dot(a, b));
  });
  return std::abs(angle) > std::numbers::pi;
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

void drop_repeats(Ring& ring) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  while (ring.size() > 1 && ring.back() == ring.front()) ring.pop_back();
}

}  // namespace v3d::repair
