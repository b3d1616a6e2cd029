#include "prepare/template_bounds.h"

namespace v3d {
namespace {

std::vector<OrientedTree::Figure> points_as_figures(const Feature& feature) {
  std::vector<OrientedTree::Figure> figures;
  figures.reserve(feature.points.size());
  for (const Point& point : feature.points) figures.push_back({to_vec(point), to_vec(point), to_vec(point)});
  return figures;
}

}  // namespace

TemplateBounds::TemplateBounds(const Feature& prototype, const Deadline& deadline)
    : points_(points_as_figures(prototype), deadline) {}

// Placing is affine, so each side of the box comes from the point that is furthest in one direction.
Box TemplateBounds::box_of(const PreparedPrimitive& primitive) const {
  const std::array<Vec3, 3> columns = primitive.placed_axes();
  const Feature& prototype = primitive.geometry().owner();
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3 row{columns[0][axis], columns[1][axis], columns[2][axis]};
    for (const double sign : {-1.0, 1.0})
      box.add(primitive.placed(prototype.points[PointIndex(points_.furthest(row * sign))]));
  }
  return box;
}

}  // namespace v3d
