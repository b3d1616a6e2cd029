#include "check/surface.h"

#include "check/polygon.h"
#include "geometry/shell/snap.h"
#include "system/threads.h"

namespace v3d {
namespace {

/// A shell's corners, which readers store in one piece.
Range corners_of(const Feature& feature, const Shell& shell) {
  const Index first_ring = feature.polygons[shell.polygons.first].rings.first;
  const Index end_ring = feature.polygons[shell.polygons.end() - 1].rings.end();
  if (first_ring == end_ring) return {};
  const Index first = feature.rings[first_ring].first;
  return {first, feature.rings[end_ring - 1].end() - first};
}

void append(Surface& whole, Surface&& part) {
  const auto base = static_cast<Index>(whole.mesh.edges.size());
  for (Edge& edge : part.mesh.edges) edge.next += base;
  whole.mesh.edges.insert(whole.mesh.edges.end(), part.mesh.edges.begin(), part.mesh.edges.end());
  whole.mesh.triangles.insert(whole.mesh.triangles.end(), part.mesh.triangles.begin(), part.mesh.triangles.end());
  std::ranges::move(part.errors, std::back_inserter(whole.errors));
}

}  // namespace

Surface check_polygons(const Context& context, const Feature& feature, const Shell& shell, bool wants_mesh) {
  constexpr Index polygons_per_task = 4096;
  const Range corners = corners_of(feature, shell);
  Snapped snapped = snap(feature.points, std::span(feature.corners).subspan(corners.first, corners.count),
                         context.on_grid(context.settings.snap_tol));

  std::vector<Surface> parts((shell.polygons.count + polygons_per_task - 1) / polygons_per_task);
  in_parallel(parts.size(), [&](size_t task) {
    Surface& part = parts[task];
    if (wants_mesh) {
      part.mesh.edges.reserve(corners.count / parts.size());
      part.mesh.triangles.reserve(corners.count / parts.size() / 2);
    }
    PolygonChecker checker(context, snapped.vertices, feature.rings_repeat_first);
    const auto first = static_cast<Index>(task * polygons_per_task);
    for (Index face = first; face < std::min(first + polygons_per_task, shell.polygons.count); ++face) {
      context.deadline.check(face);
      const Range rings = feature.polygons[shell.polygons.first + face].rings;
      checker.start();
      for (const Range ring : std::span(feature.rings).subspan(rings.first, rings.count)) {
        checker.add_ring(std::span(snapped.vertex_of).subspan(ring.first - corners.first, ring.count));
      }
      if (auto error = checker.first_fault()) {
        error->place.face.index = static_cast<int>(face);
        if (!error->location && !snapped.vertices.empty()) error->location = to_vec(snapped.vertices[0]);
        part.errors.push_back(*std::move(error));
      } else if (wants_mesh) {
        checker.append_to(part.mesh, face);
      }
    }
  });

  Surface surface = std::move(parts[0]);
  for (Surface& part : std::span(parts).subspan(1)) append(surface, std::move(part));
  surface.mesh.vertices = std::move(snapped.vertices);
  surface.mesh.polygon_count = shell.polygons.count;
  return surface;
}

Surface triangulate_leniently(const Context& context, const Feature& feature, const Shell& shell) {
  Settings lenient = context.settings;
  lenient.ignore = {Code::consecutive_points_same, Code::ring_not_closed, Code::non_planar_polygon_distance_plane,
                    Code::non_planar_polygon_normals_deviation, Code::orientation_rings_same};
  return check_polygons({{lenient, context.nef, context.counts}, feature.frame, context.deadline}, feature, shell,
                        true);
}

Vec3 polygon_normal(const Feature& feature, const Polygon& polygon) {
  const auto ring = feature.ring(polygon.rings.first);
  Normal sum{};
  for (size_t i = 2; i < ring.size(); ++i) {
    sum = sum + normal_of(feature.points[ring[0]], feature.points[ring[i - 1]], feature.points[ring[i]]);
  }
  return to_vec(sum);
}

Vec3 polygon_centre(const Feature& feature, const Polygon& polygon) {
  auto ring = feature.ring(polygon.rings.first);
  if (feature.rings_repeat_first && ring.size() > 1) ring = ring.subspan(1);
  Vec3 sum{};
  for (const Index corner : ring) sum = sum + to_vec(feature.points[corner]);
  return sum * (1 / static_cast<double>(ring.size()));
}

}  // namespace v3d
