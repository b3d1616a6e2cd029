#include "repair/audit/comparison.h"

// The rules for where a filling may stand: only where the input has no surface.
namespace v3d::repair {
namespace {

/// The area of a filling that has a polygon of these right before or behind it.
double area_lying_on(const BeforeAndAfter& both, const Face& filling, const SurfaceIndex& surfaces) {
  const Vec3 normal = unit_normal(filling);
  const auto is_under_it = [&](const Face& face) { return face.origin && is_parallel(face, normal); };
  const auto is_opposite = [&](const Face& face) { return face.origin && facing(face, normal) < -0.99; };
  double covering = 0;
  double backing = 0;
  for (const Corners& triangle : both.context.triangles(filling)) {
    const Vec3 centre = centre_of(triangle);
    if (!surfaces.first_hit(centre - normal * both.reach, normal, 2 * both.reach, is_under_it) ||
        distance_to_border(centre, filling) <= both.reach / 2)
      continue;
    const bool is_its_back = both.material.first_hit(centre, normal * -1.0, both.reach, is_opposite).has_value();
    (is_its_back ? backing : covering) += area(triangle);
  }
  // A party wall may run on behind a parapet of a few centimetres, but a filling is not there to give a sheet a back.
  return covering + (backing > area(filling) / 2 ? backing : 0);
}

/// The area of a filling that stands in for a surface which was set aside. It looks at that, as a flat lid does under a
/// roof, or has it close behind itself, within the body.
double area_beside_loose_surfaces(const BeforeAndAfter& both, const Face& filling, const SurfaceIndex& loose) {
  const Vec3 normal = unit_normal(filling);
  const double furthest = length(box_of(both.result.loose).size()) + both.context.storey();
  const auto meets_one = [&](const Vec3& place, double side, double reach) {
    const Vec3 along = normal * side;
    const auto hit = loose.first_hit(place, along, reach);
    return hit && (side > 0 || is_parallel(*hit->face, normal)) &&
           !both.material.first_hit(place + along * both.reach, along, hit->distance - both.reach);
  };
  double hidden = 0;
  for (const Corners& triangle : both.context.triangles(filling)) {
    const std::vector<Vec3> samples = samples_of(triangle, both.context.storey());
    const auto count = std::ranges::count_if(samples, [&](const Vec3& place) {
      return meets_one(place, 1, furthest) || meets_one(place, -1, both.context.storey());
    });
    hidden += area(triangle) * static_cast<double>(count) / static_cast<double>(samples.size());
  }
  return hidden;
}

}  // namespace

std::optional<RepairFailure> audit_fillings(const BeforeAndAfter& both, Audit& found) {
  const RepairContext& context = both.context;
  const SurfaceIndex loose(context, pointers_to(both.result.loose));
  double shut_in = 0;
  for (const Face* filling : both.fillings) {
    context.checks.deadline.check();
    found.added.push_back({{}, middle(*filling), area(*filling)});
    // Where two fillings cross, there is a vertex that is far from everything.
    bool is_far = false;
    for_each_corner(*filling, [&](const Point& corner) {
      const auto is_near = [&](const SurfaceIndex& index) { return index.nearest(to_vec(corner), both.reach); };
      is_far = is_far || !(context.given_faces.point_at(corner) || is_near(both.before) || is_near(both.neighbours) ||
                           is_near(both.offered));
    });
    if (is_far) return RepairFailure{Obstacle::stays_open, Code::shell_not_closed};
    if (both.is_party_wall(*filling)) continue;
    // A balcony or a sign may well have its back on a part of a wall that is missing.
    if (area_lying_on(both, *filling, both.before) > both.reach * context.metre ||
        area_lying_on(both, *filling, both.offered) > 0.9 * area(*filling))
      return RepairFailure{Obstacle::loses_surface, Code::shell_not_closed};
    // A railing or a sign may stand before a part of one, and a parapet before all of a strip.
    if (both.result.loose.empty() || width(*filling) < context.storey() / 4) continue;
    const double hidden = area_beside_loose_surfaces(both, *filling, loose);
    if (hidden > 0.7 * area(*filling)) shut_in += hidden;
    if (shut_in > context.metre * context.metre) return RepairFailure{Obstacle::unclear_hole, Code::shell_not_closed};
  }
  return {};
}

}  // namespace v3d::repair
