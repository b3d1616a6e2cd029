#include "repair/context.h"

#include "check/primitive.h"

namespace v3d::repair {
namespace {

Settings stopping_early(Settings settings) {
  settings.all_faults = false;
  return settings;
}

Feature trial_of(std::span<const Solid> bodies, PrimitiveType type) {
  Feature trial;
  Primitive& primitive = trial.primitives.emplace_back(Primitive{.type = type});
  for (const Solid& body : bodies) {
    v3d::Solid& solid = primitive.solids.emplace_back();
    for (const Shell& shell : body.shells) solid.shells.push_back(add_shell(trial, shell.faces));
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
      coincidence_tol(std::max(on_grid(settings.snap_tol), 1.05 * lattice.graininess())) {}

v3d::Shell add_shell(Feature& feature, std::span<const Face> faces) {
  v3d::Shell shell{.polygons = {feature.polygons.past(), static_cast<Index>(faces.size())}};
  for (const Face& face : faces) {
    feature.polygons.push_back({.rings = {feature.rings.past(), static_cast<Index>(face.rings.size())}});
    for (const Ring& ring : face.rings) {
      feature.rings.push_back({feature.corners.past(), static_cast<Index>(ring.size())});
      for (const Point& corner : ring) feature.corners.push_back(feature.points.add(corner));
    }
  }
  return shell;
}

Errors RepairContext::faults(std::span<const Face> faces, PrimitiveType type) const {
  effort_ += faces.size();
  Feature trial;
  trial.primitives.push_back({.type = type, .solids = {{.shells = {add_shell(trial, faces)}}}});
  return check_trial(checks, trial, false).verdict.errors;
}

Errors RepairContext::faults(std::span<const Solid> bodies, PrimitiveType type) const {
  Feature trial = trial_of(bodies, type);
  return check_trial(checks, trial, false).verdict.errors;
}

std::optional<IndexedSolid> RepairContext::solid_of(const Solid& body) const {
  Feature trial = trial_of({&body, 1}, PrimitiveType::solid);
  ValidSolids found = check_trial(checks, trial, true).solids;
  return found.solids.empty() ? std::nullopt : std::optional(std::move(found.solids[0]));
}

std::vector<Corners> RepairContext::triangles(const Face& face) const {
  Vertices vertices;
  std::map<Point, VertexIndex> numbers;
  PreparedPolygon polygon(vertices, settings.uses_shortcuts(), checks.deadline);
  polygon.start();
  for (const Ring& ring : face.rings) {
    std::vector<VertexIndex> corners;
    for (const Point& corner : ring) {
      const auto [entry, is_new] = numbers.try_emplace(corner, vertices.past());
      if (is_new) vertices.push_back(corner);
      corners.push_back(entry->second);
    }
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

}  // namespace v3d::repair
