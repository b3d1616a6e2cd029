#include "repair/audit/comparison.h"

// The rule that the pieces of a polygon lie on it.
namespace v3d::repair {
namespace {

double covered_area(const RepairContext& context, std::span<const Face* const> faces) {
  return sum_over(region_of_all(context, faces), [](const Corners& triangle) { return area(triangle); });
}

/// For each two edges of an outer ring that cross, the quadrangle between their ends. With its corners in another
/// order, the ring would have covered that.
Faces spans_of_crossings(const RepairContext& context, const Face& face) {
  Faces spans;
  if (face.rings.empty() || !context.triangles({{face.rings[0]}}).empty()) return spans;
  const std::vector<Segment> edges = edges_of({{face.rings[0]}});
  const BoxTree tree = tree_of(edges, context.tolerance);
  tree.pairs(tree, [&](Index i, Index j) {
    context.checks.deadline.check();
    if (cross_each_other(edges[i], edges[j]))
      spans.push_back({{{edges[i].first, edges[j].first, edges[i].second, edges[j].second}}, face.origin});
  });
  return spans;
}

/// Whether the pieces of a polygon are all near some faces. If so, it returns how far the furthest is.
std::optional<double> furthest_from(const BeforeAndAfter& both, const Versions& versions,
                                    std::vector<const Face*> faces) {
  const SurfaceIndex own(both.context, std::move(faces));
  double furthest = 0;
  const auto is_near = [&](const Vec3& place) {
    std::optional<SurfaceIndex::Hit> hit = own.nearest(place, both.reach);
    // Where it has taken the place of a strip that was welded away.
    if (!hit && own.nearest(place, 2 * both.reach)) hit = both.before.nearest(place, both.reach);
    if (hit) furthest = std::max(furthest, hit->distance);
    return hit.has_value();
  };
  for (const Point& corner : corners_beyond(versions.after, versions.before)) {
    if (!is_near(to_vec(corner))) return std::nullopt;
  }
  // With all its corners in place, it may still have spread over a hole or a recess. Then it has grown.
  double growth = sum_over(versions.after, [](const Face* face) { return area(*face); });
  for (const Face* face : versions.before) growth -= area(*face) + both.reach * perimeter(*face);
  for (const Corners& triangle : region_of_all(both.context, versions.after)) {
    if (!is_near(centre_of(triangle)) ||
        (growth > 0 && !std::ranges::all_of(samples_of(triangle, both.context.storey() / 4), is_near)))
      return std::nullopt;
  }
  return furthest;
}

}  // namespace

std::optional<RepairFailure> audit_moves(const BeforeAndAfter& both, Audit& found) {
  for (const auto& [polygon, versions] : both.changed) {
    both.context.checks.deadline.check();
    std::optional<double> moved = furthest_from(both, versions, versions.before);
    if (!moved) {
      const Face& given = *versions.before[0];
      const Faces spans = spans_of_crossings(both.context, given);
      moved = furthest_from(both, versions, concatenated(pointers_to(spans), versions.before));
      if (!moved) return RepairFailure{Obstacle::beyond_tolerance, {}, polygon};
      const double gained = covered_area(both.context, versions.after) - covered_area(both.context, versions.before);
      found.added.push_back({polygon, middle(given), std::max(0.0, gained)});
    }
    found.moved = std::max(found.moved, *moved);
  }
  return {};
}

}  // namespace v3d::repair
