#pragma once

#include <vector>

#include "geometry/polygon/flat_polygon.h"

namespace v3d {

using Vertices = List<VertexIndex, Point>;
using Triangle = TriangleOf<VertexIndex>;

/// The polygons of one shell or surface, snapped and triangulated.
struct Mesh {
  Vertices vertices;                ///< all distinct
  std::vector<Triangle> triangles;  ///< in the order of their faces; each has area

  [[nodiscard]] Facet facet(const Triangle& triangle) const {
    return {vertices[triangle.corners[0]], vertices[triangle.corners[1]], vertices[triangle.corners[2]]};
  }
};

}  // namespace v3d
