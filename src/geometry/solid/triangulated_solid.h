#pragma once

#include <array>
#include <vector>

#include "geometry/shell/mesh.h"

namespace v3d {

using TriangleCorners = std::array<VertexIndex, 3>;

/// A valid solid as plain triangles that face away from its material.
struct TriangulatedSolid {
  Vertices vertices;
  std::vector<TriangleCorners> triangles;
  std::vector<Index> shell_ends;  ///< where the triangles of each shell end
  bool unbounded = false;         ///< the material is outside the first shell
  bool shells_touch = false;      ///< two of its shells may meet along an edge
  bool is_rounded = false;        ///< its vertices were moved to the grid, each by up to half a step

  /// Adds the mesh as it faces.
  void add_shell(const Mesh& mesh);

  /// Makes every triangle face the other way.
  void turn_over();

  [[nodiscard]] Box box() const;
};

void fields(auto& io, TriangulatedSolid& b) {
  io(b.vertices, b.triangles, b.shell_ends, b.unbounded, b.shells_touch, b.is_rounded);
}

/// Whether the mesh faces away from what it encloses. Requires one that is closed, is consistently oriented and
/// does not cross itself.
bool faces_outward(const Mesh& mesh);

/// The same for any triangles that sum to such a surface, as those of a fan do to a flat polygon of any shape.
bool faces_outward(const Vertices& vertices, std::span<const TriangleCorners> triangles);

}  // namespace v3d
