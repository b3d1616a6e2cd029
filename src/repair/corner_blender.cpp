#include "repair/corner_blender.h"

namespace v3d::repair {
namespace {

/// A point as a sum of three corners, or of the ends of an edge if the third is one of those.
std::array<double, 3> weights_in(const Corners& corners, const Point& point) {
  const Vec3 u = to_vec(corners[1] - corners[0]);
  const Vec3 v = to_vec(corners[2] - corners[0]);
  const Vec3 offset = to_vec(point - corners[0]);
  const Vec3 normal = to_vec(normal_of(corners[0], corners[1], corners[2]));
  if (normal == Vec3{}) {
    const double share = u == Vec3{} ? 0 : dot(offset, u) / dot(u, u);
    return {1 - share, share, 0};
  }
  const double second = dot(cross(offset, v), normal) / dot(normal, normal);
  const double third = dot(cross(u, offset), normal) / dot(normal, normal);
  return {1 - second - third, second, third};
}

}  // namespace

CornerBlender::Supports::Supports(std::vector<Corners> all) : all_(std::move(all)), tree_(tree_of(all_, 0)) {}

std::pair<double, Corners> CornerBlender::Supports::nearest(const Point& point, double reach) const {
  std::pair<double, Corners> found{Box::far, {}};
  const auto try_one = [&](const Corners& c) {
    const double gap = c[1] == c[2] ? distance(to_vec(point), c[0], c[1]) : distance(to_vec(point), face_of(c));
    found = std::min(found, {gap, c});
  };
  tree_.search(box_around(to_vec(point), reach), [&](Index i) { try_one(all_[i]); });
  if (found.first > reach) std::ranges::for_each(all_, try_one);
  return found;
}

CornerBlender::CornerBlender(const RepairContext& context, PolygonIndex origin) : context_(context), origin_(origin) {
  const Feature& feature = context.feature;
  for (const CornerIndex corner : origin ? feature.corners_of(feature.polygons[origin].rings) : Range<CornerIndex>{})
    corners_.emplace(context.lattice.refined(feature.points[feature.corners[corner]]), corner);
}

// An edge that it is on, else the nearest triangle, else the nearest edge with the corner that is furthest from that.
Corners CornerBlender::support_of(const Point& point) {
  const Face& given = context_.given_faces[origin_];
  if (!edges_) edges_.emplace(edges_as_triangles(given));
  const double reach = 2 * context_.tolerance + context_.coincidence_tol;
  const auto [gap, edge] = edges_->nearest(point, reach);
  if (gap <= context_.coincidence_tol) return edge;
  if (!triangles_) triangles_.emplace(context_.triangles(given));
  if (!triangles_->empty()) return triangles_->nearest(point, reach).second;
  const auto span = [from = edge[0], to = edge[1]](const Point& p) { return length(to_vec(normal_of(from, to, p))); };
  return {edge[0], edge[1], std::ranges::max(given.rings[0], {}, span)};
}

RepairedCorner CornerBlender::corner_at(const Point& point) {
  RepairedCorner result{.point = context_.given_faces.point_at(point)};
  if (const auto own = corners_.find(point); own != corners_.end()) {
    result.point = context_.feature.corners[own->second];
    result.blend = {{own->second}, {1}};
  } else if (origin_) {
    const Corners support = support_of(point);
    result.blend = {{corners_[support[0]], corners_[support[1]], corners_[support[2]]}, weights_in(support, point)};
  }
  result.numbers = result.point ? context_.lattice.numbers_of(result.point) : context_.lattice.numbers_at(point);
  return result;
}

}  // namespace v3d::repair
