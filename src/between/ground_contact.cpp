#include "between/ground_contact.h"

#include <map>

#include "check/surface.h"
#include "geometry/exact/box_tree.h"

namespace v3d {
namespace {

/// Calls `visit(facet, face)` for the triangles of those of a shell's polygons that have any.
template <class Visit>
void for_each_triangle(const Context& context, const Feature& feature, const Shell& shell, Visit visit) {
  if (shell.polygons.count == 0) return;
  const Mesh mesh = triangulate_leniently(context, feature, shell).mesh;
  for (const Triangle& triangle : mesh.triangles) visit(mesh.facet(triangle), triangle.face.number());
}

MapTriangle on_map(const Frame& frame, const Facet& facet) {
  return {frame.to_map(to_vec(facet.corners[0])), frame.to_map(to_vec(facet.corners[1])),
          frame.to_map(to_vec(facet.corners[2]))};
}

/// The outer shell of a solid, or a surface.
struct Part {
  Place place;
  Box box;
  std::vector<MapTriangle> triangles;
  std::vector<GroundContact::Ground> ground;
};

/// The ground faces are those labelled so. Without labels, they are the faces that look down, within the 20
/// degrees that a GroundSurface may lean, and reach the part's lowest level.
Part part_of(const Context& context, const Feature& feature, size_t index, int solid) {
  const Primitive& primitive = feature.primitives[index];
  const Shell& shell = primitive.solids[solid].shells[0];
  Part part{place_of(feature, index), {}, {}, {}};
  if (has_member_solids(primitive.type)) part.place.solid = {solid, primitive.solids[solid].id};
  const auto polygons = feature.polygons[shell.polygons];
  const bool labelled = std::ranges::any_of(polygons, [](const Polygon& p) { return p.semantic != Semantic::none; });
  std::map<Index, double> lowest;
  for_each_triangle(context, feature, shell, [&](const Facet& facet, Index face) {
    const MapTriangle& triangle = part.triangles.emplace_back(on_map(feature.frame, facet));
    for (const Vec3& corner : triangle) part.box.add(corner);
    if (labelled ? polygons[face].semantic != Semantic::ground : degrees_between(facet.normal, {0, 0, -1}) > 20) return;
    Place place = part.place;
    if (is_volume(primitive.type)) place.shell = {0, shell.id};
    place.face = {static_cast<int>(face), std::string(feature.id_of(polygons[face]))};
    part.ground.push_back({std::move(place), triangle});
    double& low = lowest.try_emplace(face, Box::far).first->second;
    low = std::min({low, triangle[0][2], triangle[1][2], triangle[2][2]});
  });
  const double level = part.box.low[2] + to_double(context.settings.terrain_tol);
  std::erase_if(part.ground, [&](const GroundContact::Ground& ground) {
    return !labelled && lowest[ground.place.face.index] > level;
  });
  return part;
}

/// Whether `below` starts lower and reaches up to the ground face of `part` somewhere.
bool rests_on(const Part& part, const Part& below, double tolerance) {
  if (below.box.low[2] >= part.box.low[2] - tolerance) return false;
  return std::ranges::any_of(part.ground, [&](const GroundContact::Ground& ground) {
    return std::ranges::any_of(below.triangles, [&](const MapTriangle& triangle) {
      return std::ranges::any_of(part_over(ground.triangle, triangle),
                                 [&](const Vec3& p) { return height_at(triangle, p) >= p[2] - tolerance; });
    });
  });
}

GroundContact ground_contact_of(const std::vector<Part>& parts, double tolerance) {
  std::vector<Box> boxes;
  boxes.reserve(parts.size());
  for (const Part& part : parts) boxes.push_back({part.box.low - Vec3{0, 0, tolerance}, part.box.high});
  std::vector<bool> rests(parts.size());
  for (const auto& [i, j] : meeting_pairs(boxes)) {
    rests[i] = rests[i] || rests_on(parts[i], parts[j], tolerance);
    rests[j] = rests[j] || rests_on(parts[j], parts[i], tolerance);
  }
  GroundContact contact;
  const Part& highest = *std::ranges::max_element(parts, {}, [](const Part& part) { return part.box.high[2]; });
  contact.top_place = highest.place;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!rests[i]) std::ranges::copy(parts[i].ground, std::back_inserter(contact.ground));
    for (const MapTriangle& triangle : parts[i].triangles) {
      std::ranges::copy_if(triangle, std::back_inserter(contact.top),
                           [&](const Vec3& p) { return p[2] == highest.box.high[2]; });
    }
  }
  std::ranges::sort(contact.top);
  contact.top.erase(std::unique(contact.top.begin(), contact.top.end()), contact.top.end());
  return contact;
}

}  // namespace

std::vector<GroundContact> ground_contacts_of(const Context& context, const Feature& feature, const Verdict& verdict) {
  std::map<std::string, std::vector<Part>> by_lod;
  for (size_t i = 0; i < feature.primitives.size(); ++i) {
    const Primitive& primitive = feature.primitives[i];
    if (!is_building_body(feature.objects[primitive.object].type) || primitive.lod.starts_with('0')) continue;
    const bool is_valid = verdict.primitives[i].has_valid_shape() && verdict.primitives[i].not_reached.empty();
    for (int solid = 0; solid < static_cast<int>(primitive.solids.size()); ++solid) {
      if (primitive.solids[solid].shells.empty()) continue;
      Part part = part_of(context, feature, i, solid);
      // An invalid part is not judged, but it still carries others and may be the top.
      if (!is_valid) part.ground.clear();
      if (!part.triangles.empty()) by_lod[primitive.lod].push_back(std::move(part));
    }
  }
  std::vector<GroundContact> contacts;
  for (const auto& [lod, parts] : by_lod) {
    contacts.push_back(ground_contact_of(parts, to_double(context.settings.terrain_tol)));
    contacts.back().lod = lod;
    contacts.back().north_first = feature.frame.swapped;
  }
  return contacts;
}

std::vector<MapTriangle> terrain_of(const Context& context, const Feature& feature, bool meshes_too) {
  std::vector<MapTriangle> triangles;
  for (const Primitive& primitive : feature.primitives) {
    const std::string& type = feature.objects[primitive.object].type;
    if (type != "TINRelief" && !(meshes_too && type == "GenericObject")) continue;
    for (const Solid& solid : primitive.solids) {
      if (solid.shells.empty()) continue;
      for_each_triangle(context, feature, solid.shells[0], [&](const Facet& facet, Index /*face*/) {
        if (facet.normal[2] != 0) triangles.push_back(on_map(feature.frame, facet));
      });
    }
  }
  return triangles;
}

}  // namespace v3d
