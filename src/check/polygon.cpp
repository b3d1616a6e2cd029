#include "check/polygon.h"

#include <algorithm>

#include "check/consequent_faults.h"
#include "geometry/polygon/normal_spread.h"

namespace v3d {
namespace {

using Soundness = PolygonStatus::Soundness;
using Ring = std::span<const VertexIndex>;

struct FaceUnderCheck {
  const Context& context;
  const PreparedShell& shell;
  FaceIndex index;
  const PolygonStatus& status;
  PreparedPolygon& workspace;

  [[nodiscard]] const PreparedPolygon& prepared() const { return shell.load(index, workspace); }
  [[nodiscard]] bool is_open(Ring ring) const {
    return shell.owner().rings_repeat_first && ring.front() != ring.back();
  }

  /// Without the point that closes it. Requires a point.
  [[nodiscard]] Ring corners(Ring ring) const {
    return shell.owner().rings_repeat_first && !is_open(ring) ? ring.first(ring.size() - 1) : ring;
  }

  /// Three points that are not closed are too few, unless the user has rings closed.
  [[nodiscard]] bool is_short(Ring ring) const {
    if (ring.size() != 3 || !shell.owner().rings_repeat_first) return ring.size() < 3;
    return !is_open(ring) || !context.settings.ignores(Code::ring_not_closed);
  }

  /// Adds an error for the first ring for which `fault` gives a vertex, which may be none.
  void first_ring_with(Findings& found, const auto& fault) const {
    const Range<RingIndex> rings = shell.given(index).rings;
    for (Index i = 0; i < rings.count && status.was_mended; ++i) {
      const std::optional<VertexIndex> vertex = fault(shell.ring(rings[i]));
      if (!vertex) continue;
      found.errors.push_back({.place = {.ring = static_cast<int>(i)}});
      if (*vertex) found.errors.back().location = to_vec(shell.vertices()[*vertex]);
      return;
    }
  }
};

void add(Findings& found, const std::optional<PreparedPolygon::Spot>& spot) {
  if (spot) found.errors.push_back({.place = {.ring = spot->ring}, .location = spot->where});
}

void too_few_points(FaceUnderCheck& face, Findings& found) {
  if (face.shell.given(face.index).rings.count == 0) return found.errors.push_back({.place = {.ring = 0}});
  face.first_ring_with(found, [&](Ring ring) -> std::optional<VertexIndex> {
    if (!face.is_short(ring)) return std::nullopt;
    return ring.empty() ? VertexIndex() : ring.front();
  });
}

void open_ring(FaceUnderCheck& face, Findings& found) {
  face.first_ring_with(found, [&](Ring ring) {
    return !face.is_short(ring) && face.is_open(ring) ? std::optional(ring.back()) : std::nullopt;
  });
}

void repeated_point(FaceUnderCheck& face, Findings& found) {
  face.first_ring_with(found, [&](Ring ring) -> std::optional<VertexIndex> {
    if (face.is_short(ring)) return std::nullopt;
    ring = face.corners(ring);
    if (ring.front() == ring.back()) return ring.front();
    const auto repeated = std::ranges::adjacent_find(ring);
    return repeated == ring.end() ? std::nullopt : std::optional(*repeated);
  });
}

/// What is left of a ring once its repeated points are dropped may be too little.
void collapsed_ring(FaceUnderCheck& face, Findings& found) {
  const size_t before = found.errors.size();
  face.first_ring_with(found, [&](Ring ring) -> std::optional<VertexIndex> {
    if (face.is_short(ring)) return std::nullopt;
    ring = face.corners(ring);
    size_t edges = 0;
    for (size_t i = 0; i < ring.size(); ++i) edges += static_cast<size_t>(ring[i] != ring[(i + 1) % ring.size()]);
    return edges < 3 ? std::optional(ring.back()) : std::nullopt;
  });
  if (found.errors.size() > before) found.errors.back().cause = {Topic::ring_has_collapsed};
}

void point_off_the_plane(FaceUnderCheck& face, Findings& found) {
  const FittedPlane& plane = face.status.plane;
  const Decimal tolerance = face.context.settings.planarity_d2p_tol;
  if (plane.distance <= to_double(face.context.on_grid(tolerance))) return;
  found.errors.push_back({.location = to_vec(face.prepared().point(plane.farthest)),
                          .measured = plane.distance * face.context.frame.step(),
                          .tolerance = to_double(tolerance)});
}

void crossing_ring(FaceUnderCheck& face, Findings& found) {
  if (face.status.shape == Soundness::crossing_ring) add(found, face.prepared().first_crossing_ring());
}

void repeated_ring(FaceUnderCheck& face, Findings& found) {
  if (face.status.was_mended) add(found, face.prepared().first_repeated_ring());
}

void hole_running_with_outer_ring(FaceUnderCheck& face, Findings& found) {
  if (face.status.has_turned_hole) add(found, face.prepared().first_turned_hole());
}

/// GEOS names one fault of the projected polygon.
template <Code code>
void conflict(FaceUnderCheck& face, Findings& found) {
  if (face.status.shape != Soundness::rings_conflict) return;
  if (const auto spot = face.prepared().conflict(); spot && spot->code == code) add(found, spot);
}

void fold(FaceUnderCheck& face, Findings& found) {
  if (!face.status.is_sound() || face.status.plane.is_exact()) return;
  const auto triangles = face.shell.triangles(face.index, face.workspace);
  boost::container::small_vector<Vec3, 64> normals;
  for (const Triangle& triangle : triangles) normals.push_back(face.shell.facet(triangle).normal);
  const double tolerance = to_double(face.context.settings.planarity_n_tol);
  const auto spread = spread_beyond({normals.data(), normals.size()}, tolerance, face.context.deadline);
  if (!spread) return;
  found.errors.push_back({.location = face.shell.facet(triangles[spread->outlier]).centre(),
                          .measured = spread->degrees,
                          .tolerance = tolerance});
}

/// The rules for a polygon, in the order of the standard: for its rings as lists of points, and then for its shape.
constexpr auto ring_rules = std::to_array<Rule<FaceUnderCheck>>({
    {Code::too_few_points, too_few_points},
    {Code::ring_not_closed, open_ring, Leaves::all},
    {Code::consecutive_points_same, repeated_point, Leaves::all},
    {Code::too_few_points, collapsed_ring, Leaves::nothing, Code::consecutive_points_same},
});

constexpr Code warp = Code::non_planar_polygon_distance_plane;
constexpr auto shape_rules = std::to_array<Rule<FaceUnderCheck>>({
    {warp, point_off_the_plane, Leaves::all},
    {Code::ring_self_intersection, crossing_ring, Leaves::nothing, warp},
    {Code::duplicated_rings, repeated_ring},
    {Code::orientation_rings_same, hole_running_with_outer_ring, Leaves::all, warp},
    {Code::intersection_rings, conflict<Code::intersection_rings>, Leaves::nothing, warp},
    {Code::inner_ring_outside, conflict<Code::inner_ring_outside>, Leaves::nothing, warp},
    {Code::inner_rings_nested, conflict<Code::inner_rings_nested>, Leaves::nothing, warp},
    {Code::polygon_interior_disconnected, conflict<Code::polygon_interior_disconnected>, Leaves::nothing, warp},
    {Code::non_planar_polygon_normals_deviation, fold, Leaves::all, warp},
});

void check_polygon(FaceUnderCheck face, const std::vector<FaceIndex>& ending_astray, Findings& of_shell) {
  const auto ends_astray = [&] { return std::ranges::binary_search(ending_astray, face.index); };
  Findings found;
  if (apply(ring_rules, face, face.context.settings, found) && !found.withholds(ends_astray))
    apply(shape_rules, face, face.context.settings, found);
  for (Error& error : found.errors) {
    const int ring = error.place.ring;
    error.place = face.shell.place(face.index);
    error.place.ring = ring;
    if (!error.location && !face.shell.vertices().empty()) error.location = to_vec(face.shell.vertices().front());
  }
  of_shell.add(std::move(found));
}

}  // namespace

Findings check_polygons(const Context& context, const PreparedShell& shell) {
  const auto ending_astray = context.settings.all_faults ? faces_ending_astray(shell) : std::vector<FaceIndex>{};
  boost::container::small_vector<Findings, 1> parts(shell.task_count());
  shell.in_tasks([&](size_t task, Range<FaceIndex> faces, PreparedPolygon& workspace) {
    for (const FaceIndex face : faces) {
      context.deadline.check(face.number());
      const PolygonStatus& status = shell.status(face);
      if (status.is_flat() && !status.was_mended && !status.has_turned_hole) continue;
      check_polygon({context, shell, face, status, workspace}, ending_astray, parts[task]);
    }
  });
  Findings all;
  for (Findings& part : parts) all.add(std::move(part));
  return all;
}

}  // namespace v3d
