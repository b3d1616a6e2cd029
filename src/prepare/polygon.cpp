#include "prepare/polygon.h"

#include <algorithm>
#include <set>
#include <utility>

#include "geometry/kernel/cgal_triangulation.h"
#include "geometry/kernel/geos_polygon.h"
#include "geometry/polygon/outline.h"
#include "geometry/polygon/ring_sweep.h"
#include "geometry/polygon/small_ring.h"

namespace v3d {
namespace {

using Soundness = PolygonStatus::Soundness;

/// The ring from its lowest vertex on, toward the lower of that vertex's neighbours.
std::vector<VertexIndex> canonical(std::span<const VertexIndex> ring) {
  std::vector<VertexIndex> result(ring.begin(), ring.end());
  std::rotate(result.begin(), std::ranges::min_element(result), result.end());
  if (result.back() < result[1]) std::reverse(result.begin() + 1, result.end());
  return result;
}

}  // namespace

void PreparedPolygon::start() {
  status_ = {};
  corners_.clear();
  rings_.clear();
  repeated_ring_.reset();
}

void PreparedPolygon::add_ring(std::span<const VertexIndex> ring, bool should_be_closed) {
  const bool is_closed = should_be_closed && ring.size() > 1 && ring.front() == ring.back();
  if (is_closed) ring = ring.first(ring.size() - 1);
  const size_t first = corners_.size();
  corners_.resize(first + ring.size(), boost::container::default_init);
  Index count = 0;
  VertexIndex before = ring.empty() ? VertexIndex() : ring.back();
  for (const VertexIndex vertex : ring) {
    if (vertex != std::exchange(before, vertex)) corners_[first + count++] = vertex;
  }
  if (count < 3) count = 0;
  if (count != ring.size()) corners_.resize(first + count);
  rings_.push_back({CornerIndex(first), count});
  status_.was_mended |= is_closed != should_be_closed || count != ring.size() || count == 0;
}

PolygonStatus PreparedPolygon::classify() {
  if (rings_.empty() || rings_[0].count == 0) return status_ = {.was_mended = true};
  gather_points();
  status_.is_small_ring = rings_.size() == 1 && corners_.size() <= small_ring_size;
  status_.plane = fit_plane(points());
  lay_flat();
  status_.was_mended |= repeated_ring_.has_value();
  status_.shape = Soundness::crossing_ring;
  const auto swept =
      shortcuts_ && !status_.is_small_ring ? std::optional(sweep_rings(flat(), deadline_)) : std::nullopt;
  const bool is_proved = swept && !swept->fault;
  if (!is_proved && first_crossing_ring()) return status_;
  status_.shape = Soundness::rings_conflict;
  status_.rings_may_touch = !is_proved || swept->touch;
  if (rings_.size() > 1) {
    status_.has_turned_hole = first_turned_hole().has_value();
    if (!is_proved && conflict()) return status_;
  }
  status_.shape = Soundness::sound;
  // By Euler's formula; there are fewer where rings touch.
  status_.most_triangles = static_cast<Index>(corners_.size() + 2 * rings_.size() - 4);
  return status_;
}

void PreparedPolygon::restore(const PolygonStatus& status) {
  status_ = status;
  if (status.shape == Soundness::collapsed) return;
  gather_points();
  lay_flat();
}

void PreparedPolygon::gather_points() {
  points_.resize(corners_.size(), boost::container::default_init);
  std::ranges::transform(corners_, points_.data(), [this](VertexIndex vertex) { return vertices_[vertex]; });
}

void PreparedPolygon::lay_flat() {
  images_.resize(points_.size(), boost::container::default_init);
  project(points(), status_.plane, {images_.data(), images_.size()});
  if (rings_.size() > 1) drop_repeated_rings();
}

// Their corners stay in the list. Each is at the point of another, where it does no harm.
void PreparedPolygon::drop_repeated_rings() {
  std::set<std::vector<VertexIndex>> seen;
  for (size_t i = 0; i < rings_.size(); ++i) {
    if (rings_[i].count == 0 || seen.insert(canonical({&corners_[rings_[i].first.number()], rings_[i].count})).second)
      continue;
    if (!repeated_ring_) repeated_ring_ = spot(i);
    rings_[i].count = 0;
  }
}

PreparedPolygon::Spot PreparedPolygon::spot(size_t ring, Index corner) const {
  return {static_cast<int>(ring), to_vec(point(rings_[ring][corner]))};
}

std::optional<PreparedPolygon::Spot> PreparedPolygon::first_crossing_ring() const {
  REQUIRE(status_.shape != Soundness::collapsed);
  for (size_t i = 0; i < rings_.size(); ++i) {
    const auto ring = flat().ring(i);
    if (ring.empty() || (shortcuts_ && ring.size() <= small_ring_size && is_simple_small_ring(ring))) continue;
    for (Index corner = 0; corner < ring.size(); ++corner) {
      if (ring[corner] == ring[(corner + 1) % ring.size()]) return spot(i, corner);
    }
    if (!shortcuts_ && !geos_ring_fault(ring, deadline_)) continue;
    // The place is the sweep's on both paths.
    const Range<CornerIndex> alone{CornerIndex(0), static_cast<Index>(ring.size())};
    const SweptRings swept = sweep_rings({ring, {&alone, 1}}, deadline_);
    if (!shortcuts_ || swept.fault) return Spot{static_cast<int>(i), in_space(swept.where)};
  }
  return std::nullopt;
}

std::optional<PreparedPolygon::Spot> PreparedPolygon::first_turned_hole() const {
  REQUIRE(status_.shape >= Soundness::rings_conflict);
  const int outer = direction_of(flat().ring(0));
  for (size_t i = 1; i < rings_.size(); ++i) {
    if (rings_[i].count > 0 && direction_of(flat().ring(i)) == outer) return spot(i);
  }
  return std::nullopt;
}

// Neither GEOS nor the triangulation minds which way a hole runs.
std::optional<PreparedPolygon::Spot> PreparedPolygon::conflict() const {
  REQUIRE(status_.shape >= Soundness::rings_conflict);
  // GEOS may compare all pairs of edges.
  constexpr size_t slow_for_geos = 2000;
  if (shortcuts_ && corners_.size() > slow_for_geos) {
    const SweptRings swept = sweep_rings(flat(), deadline_);
    return swept.fault ? std::optional(Spot{.where = in_space(swept.where), .code = *swept.fault}) : std::nullopt;
  }
  const auto found = geos_polygon_fault(flat(), deadline_);
  return found ? std::optional(Spot{.where = in_space(found->where), .code = found->code}) : std::nullopt;
}

Index PreparedPolygon::triangulate(FaceIndex face, std::span<Triangle> triangles) const {
  REQUIRE(status_.is_sound() && triangles.size() >= status_.most_triangles);
  const auto put = [&](const auto& made) {
    std::ranges::transform(made, triangles.begin(), [&](const FlatTriangle& t) {
      const auto& [a, b, c] = t.corners;
      return Triangle{{corners_[a.number()], corners_[b.number()], corners_[c.number()]}, t.boundary, face};
    });
    return static_cast<Index>(made.size());
  };
  if (!shortcuts_ || !status_.is_small_ring) return put(cgal_triangulate(flat(), points(), deadline_));
  Few<FlatTriangle> made(status_.most_triangles);
  triangulate_small_ring(flat().corners, {made.data(), made.size()});
  return put(made);
}

void PreparedPolygon::append_edges(FaceIndex face, Edges& edges) const {
  if (status_.shape == Soundness::collapsed) return;
  if (!status_.is_sound() || status_.is_small_ring) {
    for (const Range<CornerIndex>& ring : rings_)
      append_ring({corners_.data() + ring.first.number(), ring.count}, face, edges);
    return;
  }
  const std::vector<OutlineEdge> outline =
      status_.rings_may_touch ? outline_of(flat(), points(), deadline_) : outline_of_rings_apart(flat());
  const EdgeIndex base = edges.past();
  for (const OutlineEdge& edge : outline)
    edges.push_back({corners_[edge.from.number()], corners_[edge.to.number()], base + edge.next, face});
}

/// The point on a ring whose image is nearest to a point in the plane.
Vec3 PreparedPolygon::in_space(const std::array<double, 2>& flat) const {
  const auto from_target = [&](CornerIndex corner) {
    const Point2& image = images_[corner.number()];
    return to_vec(Point{image[0], image[1], 0}) - Vec3{flat[0], flat[1], 0};
  };
  double least = Box::far;
  Vec3 result{};
  for (const Range<CornerIndex>& ring : rings_) {
    for (Index i = 0; i < ring.count; ++i) {
      const CornerIndex from = ring[(i + ring.count - 1) % ring.count];
      const Vec3 along = from_target(ring[i]) - from_target(from);
      const double share = std::clamp(-dot(from_target(from), along) / std::max(1.0, dot(along, along)), 0.0, 1.0);
      if (const double distance = length(from_target(from) + along * share); distance < least) {
        least = distance;
        result = to_vec(point(from)) + to_vec(point(ring[i]) - point(from)) * share;
      }
    }
  }
  return result;
}

}  // namespace v3d
