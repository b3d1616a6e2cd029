#include "repair/transcript.h"

namespace v3d::repair {
namespace {

/// Within the slopes that the check of labels allows. The ground is what looks down and reaches the lowest level.
Semantic label_by_slope(const RepairContext& context, const Face& face, double bottom) {
  const double slope = degrees_between(area_vector(face), context.up);
  if (slope < 85) return Semantic::roof;
  if (slope <= 95) return Semantic::wall;
  const auto is_low = [&](const Point& corner) {
    constexpr Decimal under_a_storey{2, 0};
    return dot(to_vec(corner), context.up) <= bottom + context.on_grid(under_a_storey);
  };
  return slope >= 160 && std::ranges::any_of(face.rings[0], is_low) ? Semantic::ground : Semantic::outer_ceiling;
}

/// A point as a sum of three corners, or of the ends of an edge if the third is one of those.
std::array<double, 3> weights_in(const Corners& corners, const Point& point) {
  const Vec3 u = to_vec(corners[1] - corners[0]);
  const Vec3 v = to_vec(corners[2] - corners[0]);
  const Vec3 offset = to_vec(point - corners[0]);
  const Vec3 normal = to_vec(normal_of(corners[0], corners[1], corners[2]));
  if (normal == Vec3{}) {
    const double share = u == Vec3{} ? 0 : dot(offset, u) / dot(u, u);
    return {1 - share, share, 0};
  }
  const double second = dot(cross(offset, v), normal) / dot(normal, normal);
  const double third = dot(cross(u, offset), normal) / dot(normal, normal);
  return {1 - second - third, second, third};
}

/// The corners from which a new point of a polygon has its texture coordinates: those of an edge that it is on, else
/// of the nearest triangle, else of the nearest edge with the corner that is furthest from that.
Corners support_of(const RepairContext& context, const Face& face, std::span<const Corners> triangles,
                   const Point& point) {
  std::pair<double, Segment> nearest{Box::far, {}};
  for_each_edge(face, [&](const Point& a, const Point& b) {
    nearest = std::min(nearest, {distance(to_vec(point), a, b), {a, b}});
  });
  const auto& [from, to] = nearest.second;
  if (nearest.first <= context.coincidence_tol) return {from, to, to};
  if (!triangles.empty())
    return std::ranges::min(triangles, {}, [&](const Corners& c) {
      return distance(to_vec(point), Face{{{c.begin(), c.end()}}});
    });
  return {from, to, std::ranges::max(face.rings[0], {}, [a = from, b = to](const Point& p) {
            return length(to_vec(normal_of(a, b, p)));
          })};
}

}  // namespace

Transcript::Transcript(const RepairContext& context, const PreparedFeature& feature)
    : context_(context), feature_(feature) {
  for (const PointIndex point : context.feature.corners)
    points_.emplace(context.lattice.refined(context.feature.points[point]), point);
}

Place Transcript::place_of(Index primitive, PolygonIndex polygon) const {
  const auto within = [&](const PreparedPrimitive& owner) -> std::optional<Place> {
    for (const PreparedShell& shell : owner.shells()) {
      const Range<PolygonIndex> own = shell.given().polygons;
      if (!owner.given().instance && own.contains(polygon))
        return owner.place(shell.place(FaceIndex(polygon - own.first)));
    }
    return {};
  };
  const PreparedPrimitive& own = feature_.primitives()[primitive];
  if (auto place = within(own); place || !polygon) return place.value_or(own.place());
  for (const PreparedPrimitive& other : feature_.primitives()) {
    if (auto place = within(other)) return *std::move(place);
  }
  return own.place();
}

void Transcript::add(Index primitive, const RepairFailure& failure) {
  geometry_.hindrances.push_back({failure.obstacle, place_of(primitive, failure.polygon), failure.code});
}

void Transcript::add(const WorkingPrimitive& working) {
  RepairedPrimitive primitive{working.primitive, working.type};
  for (const Solid& body : working.bodies) {
    if (body.shells.empty()) continue;
    RepairedSolid solid{body.is_new_part ? no_index : body.origin};
    for (const Shell& shell : body.shells) solid.shells.push_back(repaired(working, body, shell));
    (body.is_new_part ? primitive.new_parts : primitive.solids).push_back(std::move(solid));
  }
  geometry_.primitives.push_back(std::move(primitive));

  const Frame& frame = context_.lattice.frame();
  const double step = frame.step();
  for (const StepRecord& note : working.history.steps) {
    geometry_.changes.push_back({note.step, note.code, place_of(working.primitive, note.polygon),
                                 frame.to_file(note.location), note.moved * step, note.added * step * step,
                                 note.removed * step * step});
  }
}

RepairedShell Transcript::repaired(const WorkingPrimitive& working, const Solid& body, const Shell& shell) const {
  RepairedShell result{body.is_new_part || body.origin == no_index ? no_index : shell.origin};
  Range<PolygonIndex> own;
  if (result.origin != no_index)
    own = context_.feature.primitives[working.primitive].solids[body.origin].shells[shell.origin].polygons;
  std::vector<const Face*> faces;
  faces.reserve(shell.faces.size());
  for (const Face& face : shell.faces) faces.push_back(&face);
  std::ranges::stable_sort(faces, {},
                           [&](const Face* face) { return std::pair(!own.contains(face->origin), face->origin); });
  double bottom = Box::far;
  for_each_corner(shell.faces,
                  [&](const Point& corner) { bottom = std::min(bottom, dot(to_vec(corner), context_.up)); });
  for (const Face* face : faces) result.polygons.push_back(repaired(*face, bottom));
  return result;
}

RepairedPolygon Transcript::repaired(const Face& face, double bottom) const {
  RepairedPolygon polygon{face.origin, context_.original.has(face)};
  if (polygon.is_kept) return polygon;
  if (!face.origin) polygon.semantic = label_by_slope(context_, face, bottom);
  const auto triangles = face.origin ? context_.triangles(context_.original[face.origin]) : std::vector<Corners>();
  for (const Ring& ring : face.rings) {
    std::vector<RepairedCorner>& corners = polygon.rings.emplace_back();
    for (const Point& point : ring) corners.push_back(repaired(point, face.origin, triangles));
  }
  return polygon;
}

RepairedCorner Transcript::repaired(const Point& point, PolygonIndex origin, std::span<const Corners> triangles) const {
  const Feature& feature = context_.feature;
  const auto corner_at = [&](const Point& place) {
    for (const CornerIndex corner : feature.corners_of(feature.polygons[origin].rings)) {
      if (context_.lattice.refined(feature.points[feature.corners[corner]]) == place) return corner;
    }
    return CornerIndex();
  };
  RepairedCorner result;
  if (const auto found = points_.find(point); found != points_.end()) result.point = found->second;
  if (const CornerIndex own = origin ? corner_at(point) : CornerIndex()) {
    result.point = feature.corners[own];
    result.blend = {{own}, {1}};
  } else if (origin) {
    const Corners support = support_of(context_, context_.original[origin], triangles, point);
    result.blend = {{corner_at(support[0]), corner_at(support[1]), corner_at(support[2])}, weights_in(support, point)};
  }
  result.numbers = result.point ? context_.lattice.numbers_of(result.point) : context_.lattice.numbers_at(point);
  return result;
}

}  // namespace v3d::repair
