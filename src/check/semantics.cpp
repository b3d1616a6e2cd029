#include "check/semantics.h"

#include <set>

#include "check/surface.h"
#include "geometry/shell/snap.h"

namespace v3d {
namespace {

/// The angles between the outward normal and up that a label allows, in degrees.
std::pair<double, double> allowed_slopes(Semantic semantic) {
  switch (semantic) {
    case Semantic::roof:
    case Semantic::outer_floor:
      return {0, 85};
    case Semantic::wall:
      return {85, 95};
    case Semantic::ground:
      return {160, 180};
    case Semantic::outer_ceiling:
      return {95, 180};
    default:
      return {0, 180};
  }
}

/// Calls `visit(polygon, place)` for each polygon of a primitive.
template <class Visit>
void for_each_polygon(const Feature& feature, const Primitive& primitive, Visit visit) {
  for (int solid = 0; solid < static_cast<int>(primitive.solids.size()); ++solid) {
    const std::vector<Shell>& shells = primitive.solids[solid].shells;
    for (int shell = 0; shell < static_cast<int>(shells.size()); ++shell) {
      for (Index face = 0; face < shells[shell].polygons.count; ++face) {
        const Polygon& polygon = feature.polygons[shells[shell].polygons.first + face];
        visit(polygon, [&] {
          return Place{.solid = has_member_solids(primitive.type) ? Ref{solid, primitive.solids[solid].id} : Ref{},
                       .shell = is_volume(primitive.type) ? Ref{shell, shells[shell].id} : Ref{},
                       .face = {static_cast<int>(face), std::string(feature.id_of(polygon))}};
        });
      }
    }
  }
}

Error on_polygon(Code code, const Feature& feature, const Polygon& polygon, Place place) {
  return {.code = code,
          .place = std::move(place),
          .location = polygon_centre(feature, polygon),
          .cause = {quotation(name_of(polygon.semantic))},
          .offset = polygon.offset};
}

bool is_solid_beside(const Primitive& candidate, const Primitive& primitive) {
  return is_volume(candidate.type) && candidate.object == primitive.object && candidate.lod == primitive.lod;
}

/// A polygon as the set of its edges, which is the same from any start and in either direction.
using Outline = std::set<std::pair<VertexIndex, VertexIndex>>;

}  // namespace

Errors misoriented_surfaces(const Feature& feature, const Primitive& primitive) {
  Errors errors;
  for_each_polygon(feature, primitive, [&](const Polygon& polygon, const auto& place) {
    constexpr double rounding = 1e-9;
    const auto [least, most] = allowed_slopes(polygon.semantic);
    const double angle = degrees_between(polygon_normal(feature, polygon), {0, 0, 1});
    if (angle >= least - rounding && angle <= most + rounding) return;
    errors.push_back(on_polygon(Code::semantic_orientation, feature, polygon, place()));
    errors.back().measured = angle;
    errors.back().tolerance = angle < least ? least : most;
  });
  return errors;
}

bool has_solid_beside(const Feature& feature, const Primitive& primitive) {
  return std::ranges::any_of(feature.primitives,
                             [&](const Primitive& other) { return is_solid_beside(other, primitive); });
}

Errors surfaces_not_in_solid(const Context& context, const Feature& feature, const Primitive& primitive) {
  if (is_volume(primitive.type) || !has_solid_beside(feature, primitive)) return {};
  // Snapped together, so that faces which differ by less than the snap tolerance are equal.
  std::vector<PointIndex> corners;
  std::vector<const Polygon*> faces;
  const auto gather = [&](const Polygon& polygon, const auto& /*place*/) {
    faces.push_back(&polygon);
    for (const RingIndex ring : polygon.rings) {
      std::ranges::copy(feature.ring(ring), std::back_inserter(corners));
    }
  };
  for (const Primitive& other : feature.primitives) {
    if (is_solid_beside(other, primitive)) for_each_polygon(feature, other, gather);
  }
  const size_t solid_faces = faces.size();
  for_each_polygon(feature, primitive, gather);
  const Snapped snapped = snap(feature.points, corners, context.on_grid(context.settings.snap_tol));

  size_t taken = 0;
  const auto next_outline = [&](const Polygon& polygon) {
    Outline outline;
    for (const RingIndex ring : polygon.rings) {
      const auto vertices = std::span(snapped.vertex_of).subspan(taken, feature.rings[ring].count);
      for (size_t i = 0; i < vertices.size(); ++i) {
        const VertexIndex to = vertices[(i + 1) % vertices.size()];
        if (vertices[i] != to) outline.insert(std::minmax(vertices[i], to));
      }
      taken += vertices.size();
    }
    return outline;
  };
  std::set<Outline> in_solid;
  for (const Polygon* face : std::span(faces).first(solid_faces)) in_solid.insert(next_outline(*face));
  Errors errors;
  for_each_polygon(feature, primitive, [&](const Polygon& polygon, const auto& place) {
    if (in_solid.contains(next_outline(polygon)) || polygon.semantic == Semantic::none) return;
    errors.push_back(on_polygon(Code::surface_not_in_solid, feature, polygon, place()));
  });
  return errors;
}

}  // namespace v3d
