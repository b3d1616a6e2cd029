#include "repair/audit/comparison.h"

// The rule that the pieces of a polygon lie on it.
namespace v3d::repair {
namespace {

double area_of_all(std::span<const Corners> triangles) {
  double sum = 0;
  for (const Corners& triangle : triangles) sum += length(area_vector(triangle));
  return sum;
}

/// For each two edges of an outer ring that cross, the quadrangle between their ends. With its corners in another
/// order, the ring would have covered that.
Faces spans_of_crossings(const RepairContext& context, const Face& face) {
  Faces spans;
  if (face.rings.empty() || !context.triangles({{face.rings[0]}}).empty()) return spans;
  std::vector<Segment> edges;
  std::vector<Box> boxes;
  for_each_edge(face.rings[0], [&](const Point& from, const Point& to) {
    boxes.push_back(box_of(edges.emplace_back(from, to)).grown(context.tolerance));
  });
  if (boxes.empty()) return spans;
  const BoxTree tree(boxes);
  tree.pairs(tree, [&](Index i, Index j) {
    context.checks.deadline.check();
    if (cross_each_other(edges[i], edges[j]))
      spans.push_back({{{edges[i].first, edges[j].first, edges[i].second, edges[j].second}}, face.origin});
  });
  return spans;
}

/// Whether the pieces of a polygon are all near some faces. If so, it returns how far the furthest is.
std::optional<double> furthest_from(const Comparison& both, const Versions& versions, std::vector<const Face*> faces) {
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
  double growth = 0;
  for (const Face* face : versions.after) growth += area(*face);
  for (const Face* face : versions.before) growth -= area(*face) + both.reach * perimeter(*face);
  for (const Corners& triangle : region_of_all(both.context, versions.after)) {
    if (!is_near(centre_of(triangle)) ||
        (growth > 0 && !std::ranges::all_of(samples_of(triangle, both.context.storey() / 4), is_near)))
      return std::nullopt;
  }
  return furthest;
}

}  // namespace

std::optional<RepairFailure> audit_moves(const Comparison& both, Audit& found) {
  for (const auto& [polygon, versions] : both.changed) {
    both.context.checks.deadline.check();
    std::optional<double> moved = furthest_from(both, versions, versions.before);
    if (!moved) {
      const Face& given = *versions.before[0];
      const Faces spans = spans_of_crossings(both.context, given);
      std::vector<const Face*> readings = pointers_to(spans);
      std::ranges::copy(versions.before, std::back_inserter(readings));
      moved = furthest_from(both, versions, std::move(readings));
      if (!moved) return RepairFailure{Obstacle::beyond_tolerance, {}, polygon};
      const double gained = area_of_all(region_of_all(both.context, versions.after)) -
                            area_of_all(region_of_all(both.context, versions.before));
      found.added.push_back({polygon, middle(given), std::max(0.0, gained)});
    }
    found.moved = std::max(found.moved, *moved);
  }
  return {};
}

}  // namespace v3d::repair
