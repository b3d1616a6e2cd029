#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Polyhedron_items_with_id_3.h>

#include "geometry/shell/self_intersection.h"

namespace v3d {

std::optional<TrianglePairs> cgal_colliding_triangles(const Mesh& mesh) {
  namespace pmp = CGAL::Polygon_mesh_processing;
  using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
  using Polyhedron = CGAL::Polyhedron_3<Kernel, CGAL::Polyhedron_items_with_id_3>;

  std::vector<std::array<Index, 3>> faces;
  for (const Triangle& triangle : mesh.triangles) {
    const auto& [a, b, c] = triangle.corners;
    faces.push_back({a.number(), b.number(), c.number()});
  }
  if (!pmp::is_polygon_soup_a_polygon_mesh(faces)) return std::nullopt;
  std::vector<Kernel::Point_3> points;
  for (const Point& vertex : mesh.vertices) {
    const Vec3 v = to_vec(vertex);
    points.emplace_back(v[0], v[1], v[2]);
  }
  Polyhedron polyhedron;
  pmp::polygon_soup_to_polygon_mesh(points, faces, polyhedron);
  size_t count = 0;
  for (const auto& face : polyhedron.facet_handles()) face->id() = count++;

  std::vector<std::pair<Polyhedron::Facet_handle, Polyhedron::Facet_handle>> crossing;
  pmp::self_intersections(polyhedron, std::back_inserter(crossing));
  TrianglePairs pairs;
  for (const auto& [a, b] : crossing) pairs.emplace_back(a->id(), b->id());
  return pairs;
}

}  // namespace v3d
