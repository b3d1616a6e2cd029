#include "repair/context.h"

#include "check/semantics.h"
#include "repair/overlay.h"

namespace v3d::repair {
namespace {

Settings stopping_early(Settings settings) {
  settings.all_faults = false;
  return settings;
}

}  // namespace

RepairContext::RepairContext(const PreparedFeature& given, const RepairTask& task, const Services& services)
    : feature(given.given()),
      capacity(task.capacity),
      settings(stopping_early(services.settings)),
      lattice(feature),
      given_faces(given, lattice, settings),
      checks{{settings, services.nef, services.counts}, lattice.frame(), given.deadline()},
      up(feature.frame.up(to_vec(feature.points.front()))),
      tolerance(std::min(on_grid(settings.repair_tol), task.is_template ? on_grid(settings.snap_tol) : Box::far)),
      coincidence_tol(std::max(on_grid(settings.snap_tol), 1.05 * lattice.graininess())),
      metre(on_grid({1, 0})),
      with_appearance_(task.with_appearance),
      trials_(checks) {
  for (const Polygon& polygon : feature.polygons) labels_.push_back(polygon.semantic);
}

bool RepairContext::fits_label(PolygonIndex polygon, const Vec3& normal) const {
  if (!polygon || normal == Vec3{}) return true;
  const double side = feature.polygons[polygon].opposes_label ? -1 : 1;
  return v3d::fits_label(labels_[polygon], degrees_between(normal * side, up));
}

double RepairContext::bottom_of(std::span<const Face* const> faces) const {
  double least = Box::far;
  for (const Face* face : faces)
    for_each_corner(*face, [&](const Point& corner) { least = std::min(least, dot(to_vec(corner), up)); });
  return least;
}

Errors RepairContext::faults(std::span<const Face* const> faces, PrimitiveType type) const {
  effort_ += faces.size();
  return trials_.faults(faces, type);
}

std::vector<Corners> RepairContext::triangles(const Face& face) const {
  if (face.rings.size() == 1 && face.rings[0].size() == 3) {
    const Ring& ring = face.rings[0];
    if (is_zero(normal_of(ring[0], ring[1], ring[2]))) return {};
    return {{ring[0], ring[1], ring[2]}};
  }
  Vertices vertices;
  for (const Ring& ring : face.rings) vertices.insert(vertices.end(), ring.begin(), ring.end());
  sort_unique(vertices);
  PreparedPolygon polygon(vertices, settings.uses_shortcuts(), checks.deadline);
  polygon.start();
  std::vector<VertexIndex> corners;
  corners.reserve(vertices.size());
  for (const Ring& ring : face.rings) {
    corners.clear();
    for (const Point& corner : ring)
      corners.emplace_back(std::ranges::lower_bound(vertices, corner) - vertices.begin());
    polygon.add_ring(corners, false);
  }
  const PolygonStatus status = polygon.classify();
  if (!status.is_sound()) return {};
  std::vector<Triangle> made(status.most_triangles);
  made.resize(polygon.triangulate(FaceIndex(0), made));
  return transformed(made, [&](const Triangle& t) {
    return Corners{vertices[t.corners[0]], vertices[t.corners[1]], vertices[t.corners[2]]};
  });
}

std::vector<Corners> RepairContext::region(const Face& face) const {
  if (face.rings.empty() || face.rings[0].size() < 3) return {};
  if (face.rings.size() == 1 && face.rings[0].size() == 3) return triangles(face);
  if (!given_faces.has(face)) return find_region(face);
  const auto [entry, is_new] = given_regions_.try_emplace(face.origin);
  if (is_new) entry->second = find_region(face);
  return entry->second;
}

std::vector<Corners> RepairContext::find_region(const Face& face) const {
  if (std::vector<Corners> cover = triangles(face); !cover.empty()) return cover;
  // Holes that leave nothing were given in the wrong order, or repeat the outer ring.
  std::array<std::vector<Corners>, 3> readings;
  for (const OverlayCell& cell : overlay_in_plane({&face, 1}, checks.deadline)) {
    const auto rings = std::ranges::count_if(cell.windings, [](int winding) { return winding != 0; });
    if (rings == 0) continue;
    readings[rings > 1 ? 2 : cell.windings[0] != 0 ? 0 : 1].push_back(cell.corners);
  }
  auto* const first = std::ranges::find_if(readings, [](const auto& cells) { return !cells.empty(); });
  return first == readings.end() ? std::vector<Corners>() : std::move(*first);
}

}  // namespace v3d::repair
