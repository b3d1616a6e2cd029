#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Polyhedron_items_with_id_3.h>
#include <CGAL/box_intersection_d.h>

#include "geometry/shell/self_intersection.h"

namespace v3d {
namespace {

namespace pmp = CGAL::Polygon_mesh_processing;
using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Points = std::vector<Kernel::Point_3>;
using Faces = std::vector<std::array<Index, 3>>;

/// The kernel, with a look at the clock now and then.
struct Timed : Kernel {
  struct Do_intersect_3 {
    const Deadline* deadline;
    mutable size_t steps = 0;

    bool operator()(const auto& a, const auto& b) const {
      deadline->check(++steps);
      return CGAL::do_intersect(a, b);
    }
  };
  const Deadline* deadline = nullptr;

  [[nodiscard]] Do_intersect_3 do_intersect_3_object() const { return {deadline}; }
};

TrianglePairs of_polyhedron(const Points& points, const Faces& faces, const Deadline& deadline) {
  using Polyhedron = CGAL::Polyhedron_3<Kernel, CGAL::Polyhedron_items_with_id_3>;
  Polyhedron polyhedron;
  pmp::polygon_soup_to_polygon_mesh(points, faces, polyhedron);
  size_t count = 0;
  for (const auto& face : polyhedron.facet_handles()) face->id() = count++;

  std::vector<std::pair<Polyhedron::Facet_handle, Polyhedron::Facet_handle>> crossing;
  Timed timed;
  timed.deadline = &deadline;
  pmp::self_intersections(polyhedron, std::back_inserter(crossing), CGAL::parameters::geom_traits(timed));
  TrianglePairs pairs;
  for (const auto& [a, b] : crossing) pairs.emplace_back(a->id(), b->id());
  return pairs;
}

struct Loose {
  const Triangle& given;
  Kernel::Triangle_3 shape;

  [[nodiscard]] bool has(VertexIndex vertex) const { return std::ranges::count(given.corners, vertex) > 0; }

  /// The first of its corners that the other has, or lacks.
  [[nodiscard]] int corner(const Loose& other, bool is_shared) const {
    const auto is_wanted = [&](VertexIndex vertex) { return other.has(vertex) == is_shared; };
    return static_cast<int>(std::ranges::find_if(given.corners, is_wanted) - given.corners.begin());
  }
  [[nodiscard]] Kernel::Segment_3 opposite(int corner) const { return {shape[corner + 1], shape[corner + 2]}; }
};

bool collide(const Loose& a, const Loose& b) {
  const auto shared = std::ranges::count_if(a.given.corners, [&](VertexIndex vertex) { return b.has(vertex); });
  if (shared == 0) return CGAL::do_intersect(a.shape, b.shape);
  if (shared == 1) {
    return CGAL::do_intersect(a.opposite(a.corner(b, true)), b.shape) ||
           CGAL::do_intersect(b.opposite(b.corner(a, true)), a.shape);
  }
  if (shared == 3) return true;
  const int apex_a = a.corner(b, false);
  const int apex_b = b.corner(a, false);
  if (!a.given.on_boundary(next(apex_a)) || !b.given.on_boundary(next(apex_b))) return true;
  const Kernel::Segment_3 edge = a.opposite(apex_a);
  return CGAL::coplanar(edge[0], edge[1], a.shape[apex_a], b.shape[apex_b]) &&
         CGAL::coplanar_orientation(edge[0], edge[1], a.shape[apex_a], b.shape[apex_b]) == CGAL::POSITIVE;
}

TrianglePairs of_soup(const Mesh& mesh, const Points& points, const Faces& faces, const Deadline& deadline) {
  using Bounds = CGAL::Box_intersection_d::Box_with_handle_d<double, 3, const Loose*>;
  std::vector<Loose> triangles;
  triangles.reserve(faces.size());
  std::vector<Bounds> boxes;
  for (const auto& [a, b, c] : faces) {
    triangles.push_back({mesh.triangles[triangles.size()], {points[a], points[b], points[c]}});
    boxes.emplace_back(triangles.back().shape.bbox(), &triangles.back());
  }
  TrianglePairs pairs;
  size_t steps = 0;
  CGAL::box_self_intersection_d(boxes.begin(), boxes.end(), [&](const Bounds& one, const Bounds& other) {
    deadline.check(++steps);
    const Loose& a = *one.handle();
    const Loose& b = *other.handle();
    if (a.given.face != b.given.face && collide(a, b)) pairs.emplace_back(&a - triangles.data(), &b - triangles.data());
  });
  return pairs;
}

}  // namespace

TrianglePairs cgal_colliding_triangles(const Mesh& mesh, const Deadline& deadline) {
  Faces faces;
  for (const Triangle& triangle : mesh.triangles) {
    const auto& [a, b, c] = triangle.corners;
    faces.push_back({a.number(), b.number(), c.number()});
  }
  Points points;
  for (const Point& vertex : mesh.vertices) {
    const Vec3 v = to_vec(vertex);
    points.emplace_back(v[0], v[1], v[2]);
  }
  return pmp::is_polygon_soup_a_polygon_mesh(faces) ? of_polyhedron(points, faces, deadline)
                                                    : of_soup(mesh, points, faces, deadline);
}

}  // namespace v3d
