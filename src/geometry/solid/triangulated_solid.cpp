#include "geometry/solid/triangulated_solid.h"

#include <boost/multiprecision/cpp_int.hpp>

namespace v3d {

void TriangulatedSolid::add_shell(const Mesh& mesh) {
  const auto base = static_cast<Index>(vertices.size());
  vertices.insert(vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
  if (triangles.empty()) triangles.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) {
    const auto& [a, b, c] = triangle.corners;
    triangles.push_back({a + base, b + base, c + base});
  }
  shell_ends.push_back(static_cast<Index>(triangles.size()));
}

void TriangulatedSolid::turn_over() {
  for (auto& triangle : triangles) std::swap(triangle[1], triangle[2]);
}

Box TriangulatedSolid::box() const {
  Box box;
  for (const Point& vertex : vertices) box.add(vertex);
  return box;
}

// The sign of the enclosed volume: in doubles if their rounding cannot change it, else exactly.
bool faces_outward(const Mesh& mesh) {
  REQUIRE(mesh.triangles.size() >= 4);
  const Point& origin = mesh.vertices.front();
  double volume = 0;
  double size = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Facet facet = mesh.facet(triangle);
    const Vec3 arm = to_vec(facet.corners[0] - origin);
    for (int axis = 0; axis < 3; ++axis) {
      volume += facet.normal[axis] * arm[axis];
      size += std::abs(facet.normal[axis] * arm[axis]);
    }
  }
  if (std::abs(volume) > size * static_cast<double>(mesh.triangles.size()) * 0x1p-49) return volume > 0;

  using Wide = boost::multiprecision::int256_t;
  Wide exact = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Corners corners = mesh.facet(triangle).corners;
    const Normal normal = normal_of(corners[0], corners[1], corners[2]);
    for (int axis = 0; axis < 3; ++axis) exact += Wide(normal[axis]) * (corners[0][axis] - origin[axis]);
  }
  return exact > 0;
}

}  // namespace v3d
