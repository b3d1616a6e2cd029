#include "repair/context.h"

#include "check/primitive.h"
#include "check/semantics.h"
#include "repair/projection.h"

namespace v3d::repair {
namespace {

Settings stopping_early(Settings settings) {
  settings.all_faults = false;
  return settings;
}

/// Adds faces to a feature that is made to be checked.
v3d::Shell add_shell(Feature& feature, std::span<const Face* const> faces) {
  v3d::Shell shell{.polygons = {feature.polygons.past(), static_cast<Index>(faces.size())}};
  for (const Face* face : faces) {
    feature.polygons.push_back({.rings = {feature.rings.past(), static_cast<Index>(face->rings.size())}});
    for (const Ring& ring : face->rings) {
      feature.rings.push_back({feature.corners.past(), static_cast<Index>(ring.size())});
      for (const Point& corner : ring) feature.corners.push_back(feature.points.add(corner));
    }
  }
  return shell;
}

Feature trial_of(std::span<const Solid> bodies, PrimitiveType type) {
  Feature trial;
  Primitive& primitive = trial.primitives.emplace_back(Primitive{.type = type});
  for (const Solid& body : bodies) {
    v3d::Solid& solid = primitive.solids.emplace_back();
    for (const Shell& shell : body.shells) solid.shells.push_back(add_shell(trial, pointers_to(shell.faces)));
  }
  return trial;
}

CheckedPrimitive check_trial(const Context& context, Feature& trial, bool wants_solids) {
  context.deadline.check();
  trial.frame = context.frame;
  const Primitive& primitive = trial.primitives[0];
  const Preparation preparation{context.settings, context.deadline};
  const Services& services = context;
  return check_primitive({services, trial.frame, context.deadline}, {trial, primitive, preparation}, primitive.type,
                         wants_solids);
}

}  // namespace

RepairContext::RepairContext(const PreparedFeature& given, const RepairTask& task, const Services& services)
    : feature(given.given()),
      capacity(task.capacity),
      settings(stopping_early(services.settings)),
      lattice(feature),
      original(given, lattice, settings),
      checks{{settings, services.nef, services.counts}, lattice.frame(), given.deadline()},
      up(feature.frame.up(to_vec(feature.points.front()))),
      tolerance(std::min(on_grid(settings.repair_tol), task.is_template ? on_grid(settings.snap_tol) : Box::far)),
      coincidence_tol(std::max(on_grid(settings.snap_tol), 1.05 * lattice.graininess())),
      metre(on_grid({1, 0})),
      with_appearance_(task.with_appearance) {
  for (const Polygon& polygon : feature.polygons) labels_.push_back(polygon.semantic);
}

bool RepairContext::fits_label(PolygonIndex polygon, const Vec3& normal) const {
  if (!polygon || normal == Vec3{}) return true;
  const double side = feature.polygons[polygon].opposes_label ? -1 : 1;
  return v3d::fits_label(labels_[polygon], degrees_between(normal * side, up));
}

Errors RepairContext::faults(std::span<const Face* const> faces, PrimitiveType type) const {
  effort_ += faces.size();
  Feature trial;
  trial.primitives.push_back({.type = type, .solids = {{.shells = {add_shell(trial, faces)}}}});
  return check_trial(checks, trial, false).verdict.errors;
}

Errors RepairContext::faults(std::span<const Solid> bodies, PrimitiveType type) const {
  Feature trial = trial_of(bodies, type);
  return check_trial(checks, trial, false).verdict.errors;
}

std::shared_ptr<const IndexedSolid> RepairContext::solid_of(const Solid& body) const {
  const bool is_plain = body.shells.size() == 1;
  for (const auto& [faces, solid] : recent_solids_) {
    if (is_plain && std::ranges::equal(faces, body.shells[0].faces, {}, &Face::rings, &Face::rings)) return solid;
  }
  Feature trial = trial_of({&body, 1}, PrimitiveType::solid);
  ValidSolids found = check_trial(checks, trial, true).solids;
  auto solid = found.solids.empty() ? nullptr : std::make_shared<const IndexedSolid>(std::move(found.solids[0]));
  constexpr size_t most_remembered = 24;
  if (recent_solids_.size() == most_remembered) recent_solids_.pop_back();
  if (is_plain) recent_solids_.emplace_front(body.shells[0].faces, solid);
  return solid;
}

std::vector<Corners> RepairContext::triangles(const Face& face) const {
  if (face.rings.size() == 1 && face.rings[0].size() == 3) {
    const Ring& ring = face.rings[0];
    if (is_zero(normal_of(ring[0], ring[1], ring[2]))) return {};
    return {{ring[0], ring[1], ring[2]}};
  }
  Vertices vertices;
  for_each_corner(face, [&](const Point& corner) { vertices.push_back(corner); });
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  PreparedPolygon polygon(vertices, settings.uses_shortcuts(), checks.deadline);
  polygon.start();
  std::vector<VertexIndex> corners;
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
  std::vector<Corners> all;
  all.reserve(made.size());
  for (const Triangle& t : made)
    all.push_back({vertices[t.corners[0]], vertices[t.corners[1]], vertices[t.corners[2]]});
  return all;
}

std::vector<Corners> RepairContext::region(const Face& face) const {
  if (face.rings.empty() || face.rings[0].size() < 3) return {};
  std::vector<Corners> cover = triangles(face);
  if (!cover.empty() || (face.rings.size() == 1 && face.rings[0].size() == 3)) return cover;
  if (!original.has(face)) return region_of_faulty(face);
  const auto [entry, is_new] = faulty_regions_.try_emplace(face.origin);
  if (is_new) entry->second = region_of_faulty(face);
  return entry->second;
}

std::vector<Corners> RepairContext::region_of_faulty(const Face& face) const {
  Projection projection(face.rings);
  // Holes that leave nothing were given in the wrong order, or repeat the outer ring.
  std::array<std::vector<Corners>, 3> readings;
  for (const FlatCell& cell : overlay_rings(projection.images(), checks.deadline)) {
    const auto rings = std::ranges::count_if(cell.windings, [](int winding) { return winding != 0; });
    if (rings == 0) continue;
    readings[rings > 1 ? 2 : cell.windings[0] != 0 ? 0 : 1].push_back(projection.lifted(cell));
  }
  auto* const first = std::ranges::find_if(readings, [](const auto& cells) { return !cells.empty(); });
  return first == readings.end() ? std::vector<Corners>() : std::move(*first);
}

}  // namespace v3d::repair
