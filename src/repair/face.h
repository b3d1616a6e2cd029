#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/predicates.h"
#include "model/lists.h"

/// Polygons as values, and their measures. Lengths are in grid steps.
namespace v3d::repair {

/// Without a closing point.
using Ring = std::vector<Point>;
using Segment = std::pair<Point, Point>;

struct PointHash {
  size_t operator()(const Point& p) const {
    const uint64_t mixed = static_cast<uint64_t>(p[0]) * 0x9e3779b97f4a7c15 +
                           static_cast<uint64_t>(p[1]) * 0xc2b2ae3d27d4eb4f +
                           static_cast<uint64_t>(p[2]) * 0x165667b19e3779f9;
    return mixed ^ (mixed >> 29);
  }
};

/// Neither has an order, so no result may depend on going through one.
using PointSet = std::unordered_set<Point, PointHash>;
template <class T>
using PointMap = std::unordered_map<Point, T, PointHash>;

struct Face {
  std::vector<Ring> rings{};  ///< the outer one first
  PolygonIndex origin{};      ///< none for a filling

  [[nodiscard]] bool is_filling() const { return !origin; }
};

using Faces = std::vector<Face>;

inline Face face_of(const Corners& triangle, PolygonIndex origin = {}) {
  return {{{triangle.begin(), triangle.end()}}, origin};
}

/// A shell of a solid, or a surface.
struct Shell {
  Faces faces{};
  Index origin = no_index;  ///< among the shells of the body's origin
};

/// A solid; a surface is held as a solid of one shell.
struct Solid {
  std::vector<Shell> shells{};  ///< the outer one first; cavities face inward
  Index origin = no_index;      ///< among the solids of its primitive
  bool is_new_part = false;
  Index part = no_index;  ///< of a new part, as in RepairedSolid

  [[nodiscard]] Faces faces() const;
};

Faces faces_of_all(std::span<const Solid> bodies);

template <class Visit>
void for_each_edge(const Ring& ring, Visit visit) {
  for (size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
}

template <class Visit>
void for_each_edge(const Face& face, Visit visit) {
  for (const Ring& ring : face.rings) for_each_edge(ring, visit);
}

template <std::ranges::range SomeFaces, class Visit>
void for_each_corner(SomeFaces& faces, Visit visit) {
  for (auto& face : faces) {
    for (auto& ring : face.rings) std::ranges::for_each(ring, visit);
  }
}

template <class Visit>
void for_each_corner(const Face& face, Visit visit) {
  for (const Ring& ring : face.rings) std::ranges::for_each(ring, visit);
}

/// Ring by ring.
std::vector<Segment> edges_of(const Face& face);

/// Each as a triangle with its end twice.
std::vector<Corners> edges_as_triangles(const Face& face);

inline double distance(const Point& a, const Point& b) { return length(to_vec(a - b)); }

/// To the segment from `from` to `to`, which may be one point.
double distance(const Vec3& point, const Point& from, const Point& to);

/// Whether each passes between the ends of the other, as seen across both.
bool cross_each_other(const Segment& one, const Segment& other);

/// To the nearest edge of a face.
double distance_to_border(const Vec3& point, const Face& face);

/// To any face, also a faulty one. A warped face is taken as the slab that holds it.
double distance(const Vec3& point, const Face& face);

/// The direction of a vector, or zero.
inline Vec3 direction(const Vec3& vector) { return vector == Vec3{} ? vector : unit(vector); }

/// The normal, as long as the area.
Vec3 area_vector(std::span<const Point> ring);
Vec3 area_vector(const Face& face);
Vec3 area_vector(std::span<const Face> faces);
inline Vec3 unit_normal(const Face& face) { return direction(area_vector(face)); }

/// The cosine of the angle between a face and a direction of unit length.
inline double facing(const Face& face, const Vec3& along) { return dot(unit_normal(face), along); }

inline double area(std::span<const Point> ring) { return length(area_vector(ring)); }
inline double area(const Face& face) { return length(area_vector(face)); }
double area(std::span<const Face> faces);
double perimeter(std::span<const Point> ring);
double perimeter(const Face& face);

/// Twice its area over its perimeter: the width of a strip, and half that of a square.
double width(const Face& face);

/// How many of its corners are further than `tolerance` from the line between their neighbours.
size_t count_of_bends(const Ring& ring, double tolerance);

/// The least and the greatest height of its corners over a place, along a direction.
std::pair<double, double> heights_of(std::span<const Point> ring, const Vec3& base, const Vec3& along);

/// How far apart the two planes are that hold its outer ring between them.
double warp(const Face& face);

/// Whether all their corners are within `tolerance` of the plane of the largest. Faces without area are.
bool are_in_one_plane(std::span<const Face> faces, double tolerance);

/// Whether a ring is within `tolerance` of the plane of a face.
bool lies_in_plane_of(const Ring& ring, const Face& face, double tolerance);

/// The direction in which a face with this normal leaves one of its edges.
inline Vec3 inward_from(const Point& from, const Point& to, const Vec3& normal) {
  return direction(cross(normal, to_vec(to - from)));
}

/// The centre of its outer ring's corners. Requires one.
Vec3 middle(const Face& face);
Box box_of(std::span<const Face> faces);
inline Box box_of(const Face& face) { return box_of({&face, 1}); }

Box box_of(std::span<const Solid> bodies);
Box box_of(std::span<const Point> points);
inline Box box_of(const Segment& edge) { return box_of(std::array{edge.first, edge.second}); }
inline Box box_around(const Vec3& place, double reach) { return Box{place, place}.grown(reach); }

/// Over the boxes of some segments or triangles, each grown by `margin`.
BoxTree tree_of(const auto& shapes, double margin) {
  return BoxTree(transformed(shapes, [&](const auto& shape) { return box_of(shape).grown(margin); }));
}

/// Positive if they face outward. Requires faces that are closed.
double volume(std::span<const Face> faces);
double volume(const Solid& body);
double volume(std::span<const Solid> bodies);

/// Whether more than half the area of some faces has its middle within closed ones.
bool is_mostly_within(std::span<const Face> faces, std::span<const Face> closed);

/// Whether the ring winds around the point when both are seen along the normal.
bool surrounds(const Ring& ring, const Vec3& normal, const Vec3& point);

/// The same for the outer ring of a face, and none of its holes.
bool surrounds(const Face& face, const Vec3& normal, const Vec3& point);

/// Each ring keeps its first corner.
void reverse(Ring& ring);
void reverse(Face& face);

Faces reversed(Faces faces);

/// Points, each with the one that takes its place.
using Moves = std::map<Point, Point>;
Face with_moved_corners(Face face, const Moves& targets);

bool has_corner(const Face& face, const Point& vertex);
Face without_corners(Face face, const PointSet& corners);

/// Returns the face without the rings that have collapsed, or nothing if the outer one has.
Faces without_collapsed_rings(Face face);

/// Of corners that follow each other at one point, one stays.
void drop_repeats(Ring& ring);

std::vector<const Face*> pointers_to(std::span<const Face> faces);
std::vector<const Face*> pointers_to(std::span<const Solid> bodies);

}  // namespace v3d::repair
