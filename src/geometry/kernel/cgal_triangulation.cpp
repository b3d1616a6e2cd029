#include "geometry/kernel/cgal_triangulation.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include <numeric>
#include <utility>

namespace v3d {
namespace {

struct VertexInfo {
  Index corner = no_index;
};

struct FaceInfo {
  bool seen = false;
  bool inside = false;
  std::array<Index, 3> outline_edge{};  ///< for the side from each vertex to the next
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Structure = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<VertexInfo, Kernel>,
    CGAL::Constrained_triangulation_face_base_2<Kernel, CGAL::Triangulation_face_base_with_info_2<FaceInfo, Kernel>>>;
using Cdt = CGAL::Constrained_Delaunay_triangulation_2<Kernel, Structure,
                                                       CGAL::No_constraint_intersection_requiring_constructions_tag>;
using Face = Cdt::Face_handle;

void insert_rings(Cdt& cdt, const FlatPolygon& polygon, std::span<const Point> in_space) {
  std::vector<Kernel::Point_2> points;
  for (const Point2& p : polygon.corners) points.emplace_back(static_cast<double>(p[0]), static_cast<double>(p[1]));
  std::vector<size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  using Traits = CGAL::Spatial_sort_traits_adapter_2<Kernel, CGAL::Pointer_property_map<Kernel::Point_2>::type>;
  CGAL::spatial_sort(order.begin(), order.end(), Traits(CGAL::make_property_map(points)));

  std::vector<Cdt::Vertex_handle> vertices(points.size());
  Face hint;
  for (const size_t corner : order) {
    vertices[corner] = cdt.insert(points[corner], hint);
    hint = vertices[corner]->face();
    Index& owner = vertices[corner]->info().corner;
    if (owner == no_index || in_space[corner] < in_space[owner]) owner = static_cast<Index>(corner);
  }
  for (const Range ring : polygon.rings) {
    for (Index i = 0; i < ring.count; ++i) {
      cdt.insert_constraint(vertices[ring.first + i], vertices[ring.first + (i + 1) % ring.count]);
    }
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

bool on_boundary(Face face, int side) { return face->is_constrained(previous(side)); }

/// The outline edge that follows a side, found by turning around the side's end through the interior.
Index following_edge(Face face, int side) {
  const auto pivot = face->vertex(next(side));
  while (!on_boundary(face, face->index(pivot))) face = face->neighbor(previous(face->index(pivot)));
  return face->info().outline_edge[face->index(pivot)];
}

void reverse(Triangulation& triangulation) {
  for (Triangle& triangle : triangulation.triangles) triangle.reverse();
  const std::vector<Edge> forward = triangulation.outline;
  for (Index i = 0; i < forward.size(); ++i) {
    std::swap(triangulation.outline[i].from, triangulation.outline[i].to);
    triangulation.outline[forward[i].next].next = i;
  }
}

}  // namespace

void cgal_triangulate(const FlatPolygon& polygon, std::span<const Point> in_space, Triangulation& result) {
  Cdt cdt;
  insert_rings(cdt, polygon, in_space);
  const std::vector<Face> faces = inner_faces(cdt);
  result = {};
  for (const Face& face : faces) {
    Triangle& triangle = result.triangles.emplace_back();
    for (int i = 0; i < 3; ++i) triangle.corners[i] = face->vertex(i)->info().corner;
    for (int i = 0; i < 3; ++i) {
      if (!on_boundary(face, i)) continue;
      triangle.boundary |= 1U << i;
      face->info().outline_edge[i] = static_cast<Index>(result.outline.size());
      result.outline.push_back({triangle.corners[i], triangle.corners[next(i)]});
    }
  }
  for (const Face& face : faces) {
    for (int i = 0; i < 3; ++i) {
      if (on_boundary(face, i)) result.outline[face->info().outline_edge[i]].next = following_edge(face, i);
    }
  }
  if (direction_of(polygon.ring(0)) < 0) reverse(result);
}

}  // namespace v3d
