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
bool faces_outward(const Vertices& vertices, std::span<const TriangleCorners> triangles) {
  REQUIRE(triangles.size() >= 4);
  const Point& origin = vertices.front();
  double volume = 0;
  double size = 0;
  for (const auto& [a, b, c] : triangles) {
    const double term =
        dot(to_vec(vertices[a] - origin), cross(to_vec(vertices[b] - origin), to_vec(vertices[c] - origin)));
    volume += term;
    size += std::abs(term);
  }
  // A term is six products of three lengths, each with five roundings. Each addition of one is another.
  Box box;
  for (const Point& vertex : vertices) box.add(vertex);
  const double products = 6 * box.size()[0] * box.size()[1] * box.size()[2];
  if (std::abs(volume) > (products + size) * static_cast<double>(triangles.size()) * 0x1p-50) return volume > 0;

  using Wide = boost::multiprecision::int256_t;
  Wide exact = 0;
  for (const auto& [a, b, c] : triangles) {
    const Normal normal = normal_of(vertices[a], vertices[b], vertices[c]);
    for (int axis = 0; axis < 3; ++axis) exact += Wide(normal[axis]) * (vertices[a][axis] - origin[axis]);
  }
  return exact > 0;
}

bool faces_outward(const Mesh& mesh) {
  std::vector<TriangleCorners> triangles(mesh.triangles.size());
  std::ranges::transform(mesh.triangles, triangles.begin(), &Triangle::corners);
  return faces_outward(mesh.vertices, triangles);
}

}  // namespace v3d
