#include "repair/working_shell.h"

#include "repair/surface_index.h"

namespace v3d::repair {

void History::add(History other) {
  steps.insert(steps.end(), other.steps.begin(), other.steps.end());
  append(taken_out, std::move(other.taken_out));
  back_faces.merge(other.back_faces);
  snapped.merge(other.snapped);
}

StepRecord& History::record_at(Step step, const Face& face, std::optional<Code> code) {
  return steps.emplace_back(StepRecord{.step = step, .polygon = face.origin, .location = middle(face), .code = code});
}

void History::name_code(Code code, size_t first) {
  for (StepRecord& record : std::span(steps).subspan(first)) {
    if (!record.code) record.code = code;
  }
}

PolygonIndex History::back_face_at(const RepairContext& context, const Face& piece, const Vec3& normal) const {
  for (auto [twin, past] = back_faces.equal_range(piece.origin); twin != past; ++twin) {
    const Face& back = context.given_faces[twin->second];
    if (dot(area_vector(back), normal) > 0 &&
        distance(point_in(context, piece), back) <= context.tolerance + context.coincidence_tol)
      return twin->second;
  }
  return {};
}

StepRecord& WorkingShell::record(Step step, FaceIndex face, std::optional<Code> code) {
  const Vec3 place = mesh.box(face).empty() ? Vec3{} : mesh.box(face).centre();
  return steps.emplace_back(StepRecord{.step = step, .polygon = mesh[face].origin, .location = place, .code = code});
}

StepRecord& WorkingShell::record(Step step, const Point& vertex, double moved) {
  PolygonIndex origin;
  for (const FaceIndex face : mesh.faces_at(vertex)) origin = std::min(origin, mesh[face].origin);
  return steps.emplace_back(StepRecord{step, origin, to_vec(vertex), moved});
}

void WorkingShell::take_out(FaceIndex face) {
  if (mesh[face].origin) {
    record(Step::drop_hidden, face);
    taken_out.push_back(mesh[face]);
  }
  mesh.remove(face);
}

void WorkingShell::snap(const RepairContext& context) {
  const Moves targets = merges_within(mesh, context.checks.on_grid(context.settings.snap_tol));
  snapped.insert(targets.begin(), targets.end());
  // Repeated points stay, since it is for a step to tell of them.
  for (const FaceIndex face : mesh.faces_moved_by(targets))
    mesh.replace(face, {with_moved_corners(mesh[face], targets)});
}

double round_to_lattice(const RepairContext& context, Faces& faces) {
  double most = 0;
  for_each_corner(faces, [&](Point& corner) {
    if (context.given_faces.point_at(corner)) return;
    const Point rounded = context.lattice.nearest(to_vec(corner));
    most = std::max(most, distance(corner, rounded));
    corner = rounded;
  });
  return most;
}

void sort_most_particular_first(const RepairContext& context, const ShellMesh& mesh, FaceList& faces) {
  std::ranges::stable_sort(faces, {}, [&](FaceIndex face) {
    return std::pair(context.given_faces.area_of(mesh[face].origin), mesh[face].origin);
  });
}

}  // namespace v3d::repair
