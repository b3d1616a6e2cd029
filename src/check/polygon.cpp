#include "check/polygon.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "geometry/kernel/cgal_triangulation.h"
#include "geometry/kernel/geos_polygon.h"
#include "geometry/polygon/normal_spread.h"
#include "geometry/polygon/outline.h"
#include "geometry/polygon/plane.h"
#include "geometry/polygon/small_ring.h"

namespace v3d {
namespace {

/// The ring from its lowest vertex on, toward the lower of that vertex's neighbours.
std::vector<VertexIndex> canonical(std::span<const VertexIndex> ring) {
  std::vector<VertexIndex> result(ring.begin(), ring.end());
  std::rotate(result.begin(), std::ranges::min_element(result), result.end());
  if (result.back() < result[1]) std::reverse(result.begin() + 1, result.end());
  return result;
}

}  // namespace

PolygonChecker::PolygonChecker(const Context& context, const Vertices& vertices, bool rings_repeat_first)
    : context_(context),
      vertices_(vertices),
      rings_repeat_first_(rings_repeat_first),
      distance_tolerance_(to_double(context.on_grid(context.settings.planarity_d2p_tol))),
      angle_tolerance_(to_double(context.settings.planarity_n_tol)) {
  constexpr size_t usual = 32;
  corners_.reserve(usual);
  points_.reserve(usual);
  images_.reserve(usual);
  triangles_.reserve(usual);
}

void PolygonChecker::start() {
  given_.clear();
  corners_.clear();
  points_.clear();
  rings_.clear();
  triangulated_ = false;
}

std::optional<Error> PolygonChecker::first_fault() {
  if (auto error = gather_rings()) return error;
  const FittedPlane flatness = fit_plane(points_);
  images_.resize(points_.size());
  project(points_, flatness, images_);
  flat_ = {images_, rings_};
  if (flatness.distance > distance_tolerance_ && !context_.settings.ignores(Code::non_planar_polygon_distance_plane)) {
    return Error{.code = Code::non_planar_polygon_distance_plane,
                 .location = to_vec(points_[flatness.farthest]),
                 .measured = flatness.distance * context_.frame.step(),
                 .tolerance = to_double(context_.settings.planarity_d2p_tol)};
  }
  if (auto error = crossing_ring()) return error;
  if (rings_.size() > 1) {
    if (auto error = duplicated_ring()) return error;
    if (auto error = ring_running_with_outer()) return error;
    if (auto found = geos_polygon_fault(flat_)) return Error{.code = found->code, .location = in_space(found->where)};
  }
  return flatness.is_exact() ? std::nullopt : fold();
}

Error PolygonChecker::fault(Code code, size_t ring, VertexIndex vertex) const {
  Error error{.code = code, .place = {.ring = static_cast<int>(ring)}};
  if (vertex) error.location = to_vec(vertices_[vertex]);
  return error;
}

std::optional<Error> PolygonChecker::gather_rings() {
  const Settings& settings = context_.settings;
  if (given_.empty()) return fault(Code::too_few_points, 0, {});
  for (size_t i = 0; i < given_.size(); ++i) {
    const bool open = settings.ignores(Code::ring_not_closed) && given_[i].size() == 3 && given_[i][0] != given_[i][2];
    if (given_[i].size() >= (rings_repeat_first_ && !open ? 4 : 3)) continue;
    return fault(Code::too_few_points, i, given_[i].empty() ? VertexIndex() : given_[i][0]);
  }
  for (size_t i = 0; i < given_.size() && rings_repeat_first_; ++i) {
    if (given_[i].front() == given_[i].back()) {
      given_[i] = given_[i].first(given_[i].size() - 1);
    } else if (!settings.ignores(Code::ring_not_closed)) {
      return fault(Code::ring_not_closed, i, given_[i].back());
    }
  }
  for (size_t i = 0; i < given_.size(); ++i) {
    const CornerIndex first = corners_.past();
    VertexIndex before = given_[i].back();
    for (const VertexIndex vertex : given_[i]) {
      if (vertex != std::exchange(before, vertex)) {
        corners_.push_back(vertex);
        points_.push_back(vertices_[vertex]);
      } else if (!settings.ignores(Code::consecutive_points_same)) {
        return fault(Code::consecutive_points_same, i, vertex);
      }
    }
    rings_.push_back({first, corners_.past() - first});
    if (rings_.back().count < 3) return fault(Code::too_few_points, i, before);
  }
  return std::nullopt;
}

bool PolygonChecker::is_small_ring(size_t ring) const {
  return context_.settings.uses_shortcuts() && rings_[ring].count <= small_ring_size;
}

std::optional<Error> PolygonChecker::crossing_ring() {
  for (size_t i = 0; i < rings_.size(); ++i) {
    const auto ring = flat_.ring(i);
    if (is_small_ring(i) && is_simple_small_ring(ring)) continue;
    for (size_t corner = 0; corner < ring.size(); ++corner) {
      if (ring[corner] != ring[(corner + 1) % ring.size()]) continue;
      return fault(Code::ring_self_intersection, i, corners_[rings_[i].first + corner]);
    }
    if (const auto found = geos_ring_fault(ring)) {
      return Error{.code = found->code, .place = {.ring = static_cast<int>(i)}, .location = in_space(found->where)};
    }
  }
  return std::nullopt;
}

std::optional<Error> PolygonChecker::duplicated_ring() const {
  std::set<std::vector<VertexIndex>> seen;
  for (size_t i = 0; i < rings_.size(); ++i) {
    const auto ring = corners_[rings_[i]];
    if (!seen.insert(canonical(ring)).second) return fault(Code::duplicated_rings, i, ring[0]);
  }
  return std::nullopt;
}

// Neither GEOS nor the triangulation minds which way a hole runs, so an ignored 208 needs no mending.
std::optional<Error> PolygonChecker::ring_running_with_outer() {
  if (context_.settings.ignores(Code::orientation_rings_same)) return std::nullopt;
  const int outer = direction_of(flat_.ring(0));
  for (size_t i = 1; i < rings_.size(); ++i) {
    if (direction_of(flat_.ring(i)) == outer) return fault(Code::orientation_rings_same, i, corners_[rings_[i].first]);
  }
  return std::nullopt;
}

std::optional<Error> PolygonChecker::fold() {
  if (context_.settings.ignores(Code::non_planar_polygon_normals_deviation)) return std::nullopt;
  triangulate();
  const auto facet = [&](const FlatTriangle& t) {
    return Facet(points_[t.corners[0]], points_[t.corners[1]], points_[t.corners[2]]);
  };
  normals_.resize(triangles_.size());
  std::ranges::transform(triangles_, normals_.begin(), [&](const FlatTriangle& t) { return facet(t).normal; });
  const auto spread = spread_beyond(normals_, angle_tolerance_, context_.deadline);
  if (!spread) return std::nullopt;
  return Error{.code = Code::non_planar_polygon_normals_deviation,
               .location = facet(triangles_[spread->outlier]).centre(),
               .measured = spread->degrees,
               .tolerance = angle_tolerance_};
}

void PolygonChecker::triangulate() {
  if (std::exchange(triangulated_, true)) return;
  if (rings_.size() > 1 || !is_small_ring(0)) return void(triangles_ = cgal_triangulate(flat_, points_));
  triangles_.resize(images_.size() - 2);
  triangulate_small_ring(images_, triangles_);
}

void PolygonChecker::append_to(Mesh& mesh, Edges& edges, FaceIndex face) {
  triangulate();
  for (const auto& [corners, boundary, unused] : triangles_) {
    mesh.triangles.push_back({{corners_[corners[0]], corners_[corners[1]], corners_[corners[2]]}, boundary, face});
  }
  const EdgeIndex base = edges.past();
  for (const OutlineEdge& edge : outline_of(flat_, points_)) {
    edges.push_back({corners_[edge.from], corners_[edge.to], base + edge.next, face});
  }
}

/// The point on a ring whose image is nearest to a point in the plane.
Vec3 PolygonChecker::in_space(const std::array<double, 2>& flat) const {
  const auto from_target = [&](CornerIndex corner) {
    return to_vec(Point{flat_[corner][0], flat_[corner][1], 0}) - Vec3{flat[0], flat[1], 0};
  };
  double least = Box::far;
  Vec3 result{};
  for (const Range<CornerIndex> ring : rings_) {
    for (CornerIndex to = ring.first, from = ring[ring.count - 1]; to < ring.past(); from = to, ++to) {
      const Vec3 along = from_target(to) - from_target(from);
      const double share = std::clamp(-dot(from_target(from), along) / std::max(1.0, dot(along, along)), 0.0, 1.0);
      if (const double distance = length(from_target(from) + along * share); distance < least) {
        least = distance;
        result = to_vec(points_[from]) + to_vec(points_[to] - points_[from]) * share;
      }
    }
  }
  return result;
}

}  // namespace v3d
