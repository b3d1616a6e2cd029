
#include "repair/audit/comparison.h"
#include "repair/shell_mesh.h"

// The rules for what a mesher, or the check of labels, will meet.
namespace v3d::repair {
namespace {

/// Whether a face has an opposite one under a centimetre before or behind a place on it, and not right on it.
bool is_thin_at(const Comparison& both, const SurfaceIndex& index, const Vec3& place, const Vec3& normal) {
  const auto is_opposite = [&](const Face& face) { return facing(face, normal) < -0.99; };
  return std::ranges::any_of(std::array{-1.0, 1.0}, [&](double side) {
    return index.first_hit(place + normal * side, normal * side, both.context.min_thickness(), is_opposite).has_value();
  });
}

/// The faces of a solid that face another nearly, and have their boxes near. Those of most solids are none.
std::vector<const Face*> faces_at_risk(const RepairContext& context, const std::vector<const Face*>& faces) {
  std::vector<Box> boxes;
  std::vector<Vec3> normals;
  for (const Face* face : faces) {
    boxes.push_back(box_of(*face).grown(context.min_thickness() / 2));
    normals.push_back(direction(area_vector(*face)));
  }
  std::vector<Index> numbers;
  const BoxTree tree(boxes);
  tree.pairs(tree, [&](Index i, Index j) {
    if (dot(normals[i], normals[j]) < -0.99) numbers.insert(numbers.end(), {i, j});
  });
  sort_unique(numbers);
  std::vector<const Face*> found;
  found.reserve(numbers.size());
  for (const Index number : numbers) found.push_back(faces[number]);
  return found;
}

/// With the corners made one that are within the tolerance of a common place.
ShellMesh welded_mesh_of(const RepairContext& context, std::span<const Face> faces) {
  ShellMesh mesh(Faces(faces.begin(), faces.end()));
  Decimal reach = context.checks.on_grid(context.settings.repair_tol);
  reach.digits *= 2;
  mesh.move(merges_within(mesh, reach));
  return mesh;
}

bool has_mislabelled_polygon(const RepairContext& context) {
  const Range<PolygonIndex> polygons = context.feature.polygons.indices();
  for (const PolygonIndex polygon : polygons) {
    const Face& face = context.original[polygon];
    if (!face.rings.empty() && !context.fits_label(polygon, area_vector(face.rings[0]))) return true;
  }
  return false;
}

}  // namespace

// Walls that stand a storey high around a space are the building, and no parapet or overhang.
Objection audit_loose_surfaces(const Comparison& both, Audit& found) {
  const RepairContext& context = both.context;
  const std::span<const Face> loose = both.result.loose;
  if (loose.empty()) return {};
  found.set_aside = area(loose);
  const ShellMesh mesh = welded_mesh_of(context, loose);
  for (const FaceList& group : mesh.components()) {
    const Faces faces = mesh.copies(group);
    Vec3 sum{};
    double border = 0;
    for (const FaceIndex face : group) {
      sum = sum + area_vector(mesh[face]);
      for (const EdgeIndex edge : mesh.edges_of(face)) border += mesh[edge].is_border() ? mesh[edge].length() : 0;
    }
    const double size = area(faces);
    const bool wraps = length(sum) < size / 2 && std::abs(volume(faces)) > size * context.storey() / 8;
    if (wraps && 2 * size > context.storey() * border) return RepairFailure{Obstacle::no_cure, {}, faces[0].origin};
  }
  if (!both.constraints.may_have_loose_surfaces) return RepairFailure{Obstacle::loose_surface, {}, loose[0].origin};
  return {};
}

Objection audit_thickness(const Comparison& both, Audit& found) {
  const RepairContext& context = both.context;
  if (!both.constraints.must_be_closed()) return {};
  const double noticeable = context.min_thickness() * context.metre;
  double made = 0;
  for (const Solid& solid : both.result.solids) {
    if (solid.shells.empty()) continue;
    std::vector<const Face*> faces;
    for (const Shell& shell : solid.shells) std::ranges::copy(pointers_to(shell.faces), std::back_inserter(faces));
    const bool is_made = std::ranges::any_of(faces, [&](const Face* face) { return both.is_new_filling(*face); });
    if (is_made && both.constraints.is_building && is_speck(context, solid))
      return RepairFailure{Obstacle::too_thin, {}, faces[0]->origin};
    const SurfaceIndex at_risk(context, faces_at_risk(context, faces));
    for (const Face* face : at_risk.faces()) {
      context.checks.deadline.check();
      for (const Corners& triangle : context.triangles(*face)) {
        const double size = length(area_vector(triangle));
        const Vec3 normal = direction(area_vector(triangle));
        if (size < noticeable || !is_thin_at(both, at_risk, centre_of(triangle), normal)) continue;
        const auto is_given = [&](const Face& given) { return facing(given, normal) > 0.99; };
        const bool was_thin = both.before.nearest(centre_of(triangle), context.coincidence_tol, is_given) &&
                              is_thin_at(both, both.before, centre_of(triangle), normal);
        found.blemished += size;
        made += was_thin ? 0 : size;
        if (made > 10 * noticeable) return RepairFailure{Obstacle::too_thin, {}, face->origin};
      }
    }
  }
  return {};
}

Objection audit_labels(const Comparison& both, Audit& found) {
  const RepairContext& context = both.context;
  PolygonIndex broken;
  for (const auto& [polygon, versions] : both.changed) {
    const Vec3 given = both.given_normal(polygon);
    for (const Face* piece : versions.after) {
      if (!context.breaks_label(*piece, given)) continue;
      broken = polygon;
      found.blemished += area(*piece) + context.metre * context.min_thickness();
    }
  }
  if (broken && !has_mislabelled_polygon(context)) return RepairFailure{Obstacle::breaks_label, {}, broken};
  return {};
}

}  // namespace v3d::repair
