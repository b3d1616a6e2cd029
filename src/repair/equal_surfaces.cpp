#include "repair/equal_surfaces.h"

#include <set>

namespace v3d::repair {
namespace {

/// The same for two faces with the same rings, from any start and whichever way they run.
std::vector<Segment> outline_of(const Face& face) {
  std::vector<Segment> edges;
  for_each_edge(face, [&](const Point& from, const Point& to) {
    if (from != to) edges.emplace_back(std::minmax(from, to));
  });
  sort_unique(edges);
  return edges;
}

void for_each_polygon_of(const Primitive& primitive, const auto& visit) {
  for (const v3d::Solid& solid : primitive.solids) {
    for (const v3d::Shell& shell : solid.shells) {
      for (const PolygonIndex polygon : shell.polygons) visit(polygon);
    }
  }
}

/// A face of a repaired solid, and the new part that has it, if any.
struct PlacedFace {
  const Face* face;
  Index part;
};

std::map<PolygonIndex, std::vector<PlacedFace>> pieces_in(const WorkingPrimitive& solid, bool with_loose) {
  std::map<PolygonIndex, std::vector<PlacedFace>> pieces;
  for (const Solid& body : solid.bodies) {
    for (const Shell& shell : body.shells) {
      for (const Face& face : shell.faces) pieces[face.origin].push_back({&face, body.part});
    }
  }
  for (const Face& face : with_loose ? std::span(solid.loose) : std::span<const Face>())
    pieces[face.origin].push_back({&face, no_index});
  return pieces;
}

}  // namespace

EqualSurfaces::EqualSurfaces(RepairContext& context) : context_(context) {
  const Feature& feature = context.feature;
  std::map<std::pair<Index, std::string_view>, std::array<std::vector<Index>, 2>> kinds;
  for (Index i = 0; i < feature.primitives.size(); ++i) {
    const Primitive& primitive = feature.primitives[i];
    if (!primitive.instance) kinds[{primitive.object, primitive.lod}][is_volume(primitive.type) ? 1 : 0].push_back(i);
  }
  for (const auto& [owner, both] : kinds) {
    const auto& [surfaces, solids] = both;
    if (surfaces.empty()) continue;
    std::map<std::vector<Segment>, Equal> in_solids;
    for (const Index solid : solids) {
      for_each_polygon_of(feature.primitives[solid], [&](PolygonIndex polygon) {
        in_solids.emplace(outline_of(context.given_faces[polygon]), Equal{solid, polygon});
      });
    }
    if (in_solids.empty()) continue;
    for (const Index surface : surfaces) {
      for_each_polygon_of(feature.primitives[surface], [&](PolygonIndex polygon) {
        const auto equal = in_solids.find(outline_of(context.given_faces[polygon]));
        if (equal == in_solids.end() || context.label_of(polygon) == Semantic::none) return;
        equals_[surface].emplace(polygon, equal->second);
        context.borrow_label(equal->second.polygon, context.label_of(polygon));
      });
    }
  }
}

void EqualSurfaces::follow_solids(std::span<WorkingPrimitive> primitives) const {
  for (const auto& [surface, equals] : equals_) {
    if (primitives[surface].is_valid && primitives[surface].bodies.size() == 1)
      follow(primitives[surface], equals, primitives);
  }
}

void EqualSurfaces::follow(WorkingPrimitive& surface, const std::map<PolygonIndex, Equal>& equals,
                           std::span<const WorkingPrimitive> primitives) const {
  const GivenFaces& given_faces = context_.given_faces;
  std::map<Index, std::map<PolygonIndex, std::vector<PlacedFace>>> of_solids;
  std::map<Index, Faces> by_part;
  std::set<PolygonIndex> following;
  for (const auto& [polygon, equal] : equals) {
    const WorkingPrimitive& solid = primitives[equal.solid];
    if (!solid.is_changed()) continue;
    // A loose piece is in an installation, but has no label there unless the solid gave it one.
    const bool keeps_loose = context_.feature.primitives[surface.primitive].leftover ||
                             context_.feature.polygons[equal.polygon].semantic == Semantic::none;
    if (!of_solids.contains(equal.solid)) of_solids[equal.solid] = pieces_in(solid, keeps_loose);
    const std::vector<PlacedFace>& pieces = of_solids[equal.solid][equal.polygon];
    const bool is_kept = pieces.size() == 1 && given_faces.has(*pieces[0].face);
    if (is_kept && pieces[0].part == no_index) continue;
    following.insert(polygon);
    const Vec3 own = area_vector(given_faces[polygon]);
    const bool keeps_direction = dot(own, area_vector(given_faces[equal.polygon])) < 0;
    for (const auto& [face, part] : pieces) {
      Face& piece = by_part[part].emplace_back(
          is_kept && given_faces.has(given_faces[polygon]) ? given_faces[polygon] : Face{face->rings, polygon});
      if (keeps_direction && dot(area_vector(piece), own) < 0) reverse(piece);
    }
  }
  if (following.empty()) return;
  Faces& staying = by_part[no_index];
  std::ranges::copy_if(surface.bodies[0].shells[0].faces, std::back_inserter(staying), [&](const Face& face) {
    // A sliver that has lost its label still goes with the polygon that it lies on.
    const auto is_under_it = [&](PolygonIndex polygon) {
      return distance(middle(face), given_faces[polygon]) <= context_.tolerance;
    };
    return face.origin ? !following.contains(face.origin) : std::ranges::none_of(following, is_under_it);
  });
  if (staying.empty() || !context_.faults(staying, surface.constraints.type).empty()) return;
  surface.follows_solid = true;
  surface.bodies[0].shells[0].faces = std::move(staying);
  by_part.erase(no_index);
  for (auto& [part, faces] : by_part)
    surface.bodies.push_back({.shells = {{std::move(faces)}}, .is_new_part = true, .part = part});
}

}  // namespace v3d::repair
