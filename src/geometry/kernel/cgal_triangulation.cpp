#include "geometry/kernel/cgal_triangulation.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include <numeric>
#include <random>
#include <utility>

namespace v3d {
namespace {

struct VertexInfo {
  CornerIndex corner;
};

struct FaceInfo {
  bool seen = false;
  bool inside = false;
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Structure = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<VertexInfo, Kernel>,
    CGAL::Constrained_triangulation_face_base_2<Kernel, CGAL::Triangulation_face_base_with_info_2<FaceInfo, Kernel>>>;
using Cdt = CGAL::Constrained_Delaunay_triangulation_2<Kernel, Structure,
                                                       CGAL::No_constraint_intersection_requiring_constructions_tag>;
using Face = Cdt::Face_handle;

/// In the order of the rings, each long edge of a slanted comb would undo the work for the one before. In a random
/// order the expected work is n log^2 n (Agarwal, Arge and Yi, 2005). The triangles are the same, but come in another
/// order.
std::vector<std::pair<Index, Index>> edges_to_insert(const FlatPolygon& polygon) {
  constexpr size_t few = 500;
  std::vector<std::pair<Index, Index>> edges;
  edges.reserve(polygon.corners.size());
  for (const Range<CornerIndex> ring : polygon.rings) {
    for (Index i = 0; i < ring.count; ++i) edges.emplace_back(ring[i].number(), ring[(i + 1) % ring.count].number());
  }
  // std::shuffle differs between libraries.
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same order in every run
  for (size_t i = 1; i < edges.size() && edges.size() > few; ++i) std::swap(edges[i], edges[random() % (i + 1)]);
  return edges;
}

void insert_rings(Cdt& cdt, const FlatPolygon& polygon, std::span<const Point> in_space, const Deadline& deadline) {
  std::vector<Kernel::Point_2> points;
  for (const Point2& p : polygon.corners) points.emplace_back(static_cast<double>(p[0]), static_cast<double>(p[1]));
  std::vector<size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  using Traits = CGAL::Spatial_sort_traits_adapter_2<Kernel, CGAL::Pointer_property_map<Kernel::Point_2>::type>;
  CGAL::spatial_sort(order.begin(), order.end(), Traits(CGAL::make_property_map(points)));

  std::vector<Cdt::Vertex_handle> vertices(points.size());
  Face hint;
  size_t steps = 0;
  for (const size_t corner : order) {
    deadline.check(++steps);
    vertices[corner] = cdt.insert(points[corner], hint);
    hint = vertices[corner]->face();
    CornerIndex& owner = vertices[corner]->info().corner;
    if (!owner || in_space[corner] < in_space[owner.number()]) owner = CornerIndex(corner);
  }
  for (const auto& [from, to] : edges_to_insert(polygon)) {
    deadline.check(++steps);
    cdt.insert_constraint(vertices[from], vertices[to]);
  }
}

/// Rings share no edge, so crossing any of them leads from outside to inside or back.
std::vector<Face> inner_faces(Cdt& cdt) {
  std::vector<Face> inner;
  std::vector<Face> pending{cdt.infinite_face()};
  pending[0]->info().seen = true;
  while (!pending.empty()) {
    const Face face = pending.back();
    pending.pop_back();
    if (face->info().inside) inner.push_back(face);
    for (int i = 0; i < 3; ++i) {
      const Face neighbour = face->neighbor(i);
      if (std::exchange(neighbour->info().seen, true)) continue;
      neighbour->info().inside = face->info().inside != face->is_constrained(i);
      pending.push_back(neighbour);
    }
  }
  return inner;
}

}  // namespace

std::vector<FlatTriangle> cgal_triangulate(const FlatPolygon& polygon, std::span<const Point> in_space,
                                           const Deadline& deadline) {
  REQUIRE(in_space.size() == polygon.corners.size());
  Cdt cdt;
  insert_rings(cdt, polygon, in_space, deadline);
  const bool is_clockwise = direction_of(polygon.ring(0)) < 0;
  std::vector<FlatTriangle> triangles;
  for (const Face& face : inner_faces(cdt)) {
    FlatTriangle& triangle = triangles.emplace_back();
    for (int i = 0; i < 3; ++i) {
      triangle.corners[i] = face->vertex(i)->info().corner;
      if (face->is_constrained(previous(i))) triangle.boundary |= 1U << i;
    }
    if (is_clockwise) triangle.reverse();
  }
  return triangles;
}

}  // namespace v3d
