#include "repair/working_shell.h"

#include "geometry/shell/snap.h"

namespace v3d::repair {

// Its middle could be within the body while a corner sticks out.
void Hidden::add(const RepairContext& context, const Corners& triangle, bool doubled) {
  const double size = length(area_vector(triangle));
  if (size <= context.coincidence_tol * perimeter(triangle) / 2) return;
  const Vec3 centre = Facet(triangle[0], triangle[1], triangle[2]).centre();
  places.push_back(centre);
  for (const Point& corner : triangle) places.push_back(centre + (to_vec(corner) - centre) * 0.9);
  area += size;
  is_doubled &= doubled;
}

// Two walls back to back are a spike of the footprint. Two roofs are a canopy, and worth keeping.
void History::hide(const RepairContext& context, Hidden loss) {
  if (loss.face.origin && !loss.places.empty() && !(loss.is_doubled && context.is_upright(loss.face)))
    hidden.push_back(std::move(loss));
}

double History::drift_at(const Point& point) const {
  const auto found = drift.find(point);
  return found == drift.end() ? 0 : found->second;
}

void History::displace(std::initializer_list<Point> from, const Point& to, double by) {
  double most = drift_at(to);
  for (const Point& point : from) most = std::max(most, drift_at(point) + by);
  if (most > 0) drift[to] = most;
}

void History::add(const History& other) {
  steps.insert(steps.end(), other.steps.begin(), other.steps.end());
  hidden.insert(hidden.end(), other.hidden.begin(), other.hidden.end());
  snapped.insert(other.snapped.begin(), other.snapped.end());
  for (const auto& [point, length] : other.drift) drift[point] = std::max(drift_at(point), length);
}

void WorkingShell::move(const std::map<Point, Point>& targets) {
  for (const auto& [from, to] : targets) displace({from}, to, distance(from, to));
  for_each_corner(faces, [&](Point& corner) {
    if (const auto found = targets.find(corner); found != targets.end()) corner = found->second;
  });
}

void WorkingShell::snap(const RepairContext& context) {
  Feature all;
  add_shell(all, faces);
  const Snapped merged = v3d::snap(all.points, all.corners, context.checks.on_grid(context.settings.snap_tol));
  std::map<Point, Point> targets;
  for (const CornerIndex corner : all.corners.indices()) {
    const Point& from = all.points[all.corners[corner]];
    if (const Point& to = merged.vertices[merged.vertex_of[corner]]; to != from) targets.emplace(from, to);
  }
  if (!targets.empty()) move(targets);
  snapped.insert(targets.begin(), targets.end());
}

void WorkingShell::replace(std::map<Index, Faces> pieces) {
  Faces all;
  for (Index face = 0; face < faces.size(); ++face) {
    const auto found = pieces.find(face);
    if (found == pieces.end()) {
      all.push_back(std::move(faces[face]));
    } else {
      std::ranges::move(found->second, std::back_inserter(all));
    }
  }
  faces = std::move(all);
}

void WorkingShell::drop_hidden(const RepairContext& context, std::span<const Face> dropped, bool are_doubled) {
  for (const Face& face : dropped) {
    steps.push_back(
        {.step = Step::drop_hidden, .polygon = face.origin, .location = middle(face), .removed = area(face)});
    Hidden loss{face};
    for (const Corners& triangle : context.triangles(face)) loss.add(context, triangle, are_doubled);
    hide(context, std::move(loss));
  }
}

double WorkingShell::round(const RepairContext& context, Faces& pieces) {
  double most = 0;
  for_each_corner(pieces, [&](Point& corner) {
    const Point rounded = context.lattice.nearest(to_vec(corner));
    most = std::max(most, distance(corner, rounded));
    displace({corner}, rounded, distance(corner, rounded));
    corner = rounded;
  });
  return most;
}

PolygonIndex WorkingShell::origin_at(const Point& vertex) const {
  const auto has_it = [&](const Ring& ring) { return std::ranges::find(ring, vertex) != ring.end(); };
  for (const Face& face : faces) {
    if (face.origin && std::ranges::any_of(face.rings, has_it)) return face.origin;
  }
  return {};
}

std::map<Index, Code> faces_named(const Errors& errors) {
  std::map<Index, Code> named;
  for (const Error& error : errors) {
    if (error.place.face) named.emplace(error.place.face.index, error.code);
    if (error.other && error.other->face) named.emplace(error.other->face.index, error.code);
  }
  return named;
}

}  // namespace v3d::repair
