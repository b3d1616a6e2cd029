#include "repair/chain.h"
#include "repair/outcome.h"
#include "repair/surface_index.h"

namespace v3d::repair {
namespace {

void keep_outward_twins(const RepairContext& context, History& history, Faces& faces) {
  std::map<PolygonIndex, PolygonIndex> replaced;
  for (Face& face : faces) {
    if (const PolygonIndex twin = history.back_face_at(context, face, area_vector(face)))
      replaced.emplace(twin, std::exchange(face.origin, twin));
  }
  for (StepRecord& record : history.steps) {
    const auto found = record.step == Step::drop_hidden ? replaced.find(record.polygon) : replaced.end();
    if (found != replaced.end()) record.polygon = found->second;
  }
}

/// A face that differs from its origin only for snapping, and for what the run does not mind.
bool is_as_given(const RepairContext& context, const History& history, const Face& face) {
  if (!face.origin || context.given_faces.is_open(face.origin) || context.given_faces.has(face)) return false;
  bool has_new_corner = false;
  for_each_corner(face, [&](const Point& corner) { has_new_corner |= !context.given_faces.point_at(corner); });
  if (has_new_corner && history.snapped.empty()) return false;
  const Face given = with_moved_corners(context.given_faces[face.origin], history.snapped);
  return given.rings == face.rings || (Chain(given) == Chain(face) && context.is_valid(given));
}

Faces with_own_points(const RepairContext& context, const History& history, Faces faces) {
  for (Face& face : faces) {
    if (is_as_given(context, history, face)) face = context.given_faces[face.origin];
  }
  return faces;
}

/// A sliver can lean any way for a rounding of its corners. It is too narrow to show a texture, and as a filling it
/// gets the label that its slope calls for.
void disown_leaning_slivers(const RepairContext& context, Faces& faces) {
  for (Face& face : faces) {
    if (context.label_of(face.origin) == Semantic::none || context.given_faces.has(face)) continue;
    if (context.breaks_label(face, area_vector(context.given_faces[face.origin])) && width(face) <= context.tolerance)
      face.origin = {};
  }
}

Faces without_imprints(const RepairContext& context, const Faces& faces) {
  std::map<PolygonIndex, Faces> by_origin;
  for (const Face& face : faces) by_origin[face.origin].push_back(face);
  ShellMesh mesh;
  for (auto& [origin, pieces] : by_origin) {
    if (origin && pieces.size() > 1) {
      Faces joined = Chain(pieces).faces(area_vector(pieces[0]), origin);
      const bool fits =
          context.capacity.holes || std::ranges::all_of(joined, [](const Face& one) { return one.rings.size() == 1; });
      if (joined.size() < pieces.size() && fits && !joined.empty() &&
          context.faults(joined, PrimitiveType::multi_surface).empty())
        pieces = std::move(joined);
    }
    for (Face& piece : pieces) mesh.add(std::move(piece));
  }
  const PointSet needless = needless_corners(mesh, context.coincidence_tol, [&](const Point& vertex, FaceIndex face) {
    return mesh[face].origin && has_corner(context.given_faces[mesh[face].origin], vertex);
  });
  Faces plain = mesh.copies();
  for (Face& face : plain) face = without_corners(std::move(face), needless);
  return plain;
}

}  // namespace

void restore_polygons(const RepairContext& context, const ShellConstraints& constraints, Outcome& outcome) {
  History& history = outcome.history;
  const bool was_imprinted = history.has(Step::imprint);
  for (Solid& body : outcome.bodies) {
    const auto try_out = [&](const auto& restored) {
      Solid trial = body;
      bool has_changed = false;
      for (Shell& shell : trial.shells) {
        Faces faces = restored(shell.faces);
        has_changed |= !std::ranges::equal(faces, shell.faces, {}, &Face::rings, &Face::rings);
        shell.faces = std::move(faces);
      }
      if (has_changed && context.faults({&trial, 1}, constraints.type).empty()) body = std::move(trial);
    };
    if (!history.back_faces.empty() && constraints.must_be_closed()) {
      for (Shell& shell : body.shells) keep_outward_twins(context, history, shell.faces);
    }
    if (was_imprinted) try_out([&](const Faces& faces) { return without_imprints(context, faces); });
    const auto has_face_as_given = [&](const Shell& shell) {
      return std::ranges::any_of(shell.faces, [&](const Face& face) { return is_as_given(context, history, face); });
    };
    if (std::ranges::any_of(body.shells, has_face_as_given))
      try_out([&](const Faces& faces) { return with_own_points(context, history, faces); });
    for (Shell& shell : body.shells) disown_leaning_slivers(context, shell.faces);
  }
}

}  // namespace v3d::repair
