#pragma once

#include <vector>

#include "geometry/polygon/flat_polygon.h"

namespace v3d {

/// The valid polygons of one shell or surface, snapped and triangulated. Corners and edges name vertices.
struct Mesh {
  std::vector<Point> vertices;
  std::vector<Triangle> triangles;  ///< in the order of their polygons
  std::vector<Edge> edges;          ///< likewise
  Index polygon_count = 0;

  [[nodiscard]] Facet facet(const Triangle& triangle) const {
    return {vertices[triangle.corners[0]], vertices[triangle.corners[1]], vertices[triangle.corners[2]]};
  }
};

}  // namespace v3d
