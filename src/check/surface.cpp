#include "check/surface.h"

#include "check/polygon.h"
#include "geometry/shell/snap.h"
#include "system/threads.h"

namespace v3d {
namespace {

/// A shell's corners, which readers store in one piece.
Range<CornerIndex> corners_of(const Feature& feature, const Shell& shell) {
  const auto polygons = feature.polygons[shell.polygons];
  return feature.corners_of(
      {polygons.front().rings.first, polygons.back().rings.past() - polygons.front().rings.first});
}

void append(Surface& whole, Surface&& part) {
  const auto base = static_cast<Index>(whole.edges.size());
  for (Edge& edge : part.edges) edge.next = edge.next + base;
  whole.edges.insert(whole.edges.end(), part.edges.begin(), part.edges.end());
  whole.mesh.triangles.insert(whole.mesh.triangles.end(), part.mesh.triangles.begin(), part.mesh.triangles.end());
  std::ranges::move(part.errors, std::back_inserter(whole.errors));
}

}  // namespace

Surface check_polygons(const Context& context, const Feature& feature, const Shell& shell, bool wants_mesh) {
  constexpr Index polygons_per_task = 4096;
  const auto corners = corners_of(feature, shell);
  Snapped snapped = snap(feature.points, feature.corners[corners], context.on_grid(context.settings.snap_tol));

  std::vector<Surface> parts((shell.polygons.count + polygons_per_task - 1) / polygons_per_task);
  in_parallel(parts.size(), [&](size_t task) {
    Surface& part = parts[task];
    if (wants_mesh) {
      part.edges.reserve(corners.count / parts.size());
      part.mesh.triangles.reserve(corners.count / parts.size() / 2);
    }
    PolygonChecker checker(context, snapped.vertices, feature.rings_repeat_first);
    const auto first = static_cast<Index>(task * polygons_per_task);
    for (Index face = first; face < std::min(first + polygons_per_task, shell.polygons.count); ++face) {
      context.deadline.check(face);
      const auto rings = feature.polygons[shell.polygons.first + face].rings;
      checker.start();
      for (const auto ring : feature.rings[rings]) {
        checker.add_ring(std::span(snapped.vertex_of).subspan(ring.first - corners.first, ring.count));
      }
      if (auto error = checker.first_fault()) {
        error->place.face.index = static_cast<int>(face);
        if (!error->location && !snapped.vertices.empty()) error->location = to_vec(snapped.vertices.front());
        part.errors.push_back(*std::move(error));
      } else if (wants_mesh) {
        checker.append_to(part.mesh, part.edges, FaceIndex(face));
      }
    }
  });

  Surface surface = std::move(parts[0]);
  for (Surface& part : std::span(parts).subspan(1)) append(surface, std::move(part));
  surface.mesh.vertices = std::move(snapped.vertices);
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
  for (const PointIndex corner : ring) sum = sum + to_vec(feature.points[corner]);
  return sum * (1 / static_cast<double>(ring.size()));
}

}  // namespace v3d
