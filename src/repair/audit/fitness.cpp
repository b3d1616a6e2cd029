#include "repair/audit/comparison.h"

// The rules for what a mesher, or the check of labels, will meet.
namespace v3d::repair {
namespace {

/// Whether a face has an opposite one under a centimetre before or behind a place on it, and not right on it.
bool is_thin_at(const BeforeAndAfter& both, const SurfaceIndex& index, const Vec3& place, const Vec3& normal) {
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
    normals.push_back(unit_normal(*face));
  }
  std::vector<Index> numbers;
  const BoxTree tree(boxes);
  tree.pairs(tree, [&](Index i, Index j) {
    if (dot(normals[i], normals[j]) < -0.99) numbers.insert(numbers.end(), {i, j});
  });
  sort_unique(numbers);
  return transformed(numbers, [&](Index number) { return faces[number]; });
}

bool has_mislabelled_polygon(const RepairContext& context) {
  const Range<PolygonIndex> polygons = context.feature.polygons.indices();
  for (const PolygonIndex polygon : polygons) {
    const Face& face = context.given_faces[polygon];
    if (!face.rings.empty() && !context.fits_label(polygon, area_vector(face.rings[0]))) return true;
  }
  return false;
}

}  // namespace

std::optional<RepairFailure> audit_thickness(const BeforeAndAfter& both, Audit& found) {
  const RepairContext& context = both.context;
  if (!both.constraints.must_be_closed()) return {};
  const double noticeable = context.min_thickness() * context.metre;
  double made = 0;
  for (const Solid& solid : both.result.solids) {
    if (solid.shells.empty()) continue;
    const std::vector<const Face*> faces = pointers_to({&solid, 1});
    const bool is_made = std::ranges::any_of(faces, [&](const Face* face) { return both.is_new_filling(*face); });
    if (is_made && both.constraints.is_building && is_speck(context, solid))
      return RepairFailure{Obstacle::too_thin, {}, faces[0]->origin};
    const SurfaceIndex at_risk(context, faces_at_risk(context, faces));
    for (const Face* face : at_risk.faces()) {
      context.checks.deadline.check();
      for (const Corners& triangle : context.triangles(*face)) {
        const double size = area(triangle);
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

std::optional<RepairFailure> audit_labels(const BeforeAndAfter& both, Audit& found) {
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
