#include "between/ground_contact.h"

#include <map>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/oriented_tree.h"

namespace v3d {
namespace {

/// Calls `visit(triangle, slope, face)` for the triangles of a shell where they stand on the map. The slope is the
/// angle of its normal from up.
template <class Visit>
void for_each_triangle(const Frame& frame, const PreparedPrimitive& primitive, const PreparedShell& shell,
                       Visit visit) {
  for (const Triangle& triangle : shell.mesh().triangles) {
    const Facet facet = shell.facet(triangle);
    const auto on_map = [&](int corner) { return frame.to_plan(primitive.placed(facet.corners[corner])); };
    const Vec3 up = frame.up(primitive.placed(facet.corners[0]));
    visit(MapTriangle{on_map(0), on_map(1), on_map(2)}, degrees_between(primitive.placed_normal(facet.normal), up),
          triangle.face);
  }
}

/// The outer shell of a solid, or a surface.
struct Part {
  Place place;
  Box box;
  std::vector<MapTriangle> triangles;
  std::vector<GroundContact::Ground> ground;
  mutable std::optional<OrientedTree> plan_of_all{};
  mutable std::optional<OrientedTree> plan_of_ground{};
};

/// The triangles of some items as seen from above. `known` keeps them.
const OrientedTree& plan_of_triangles(const auto& items, auto triangle_of, std::optional<OrientedTree>& known,
                                      const Deadline& deadline) {
  if (known) return *known;
  std::vector<OrientedTree::Figure> figures(items.size());
  std::ranges::transform(items, figures.begin(), triangle_of);
  for (auto& [a, b, c] : figures) a[2] = b[2] = c[2] = 0;
  return known.emplace(figures, deadline);
}

/// The ground faces are those labelled so. If none is, they are the faces without a label that look down, within the 20
/// degrees that a GroundSurface may lean, and reach the part's lowest level.
Part part_of(const Frame& frame, const PreparedPrimitive& primitive, const PreparedShell& shell, double tolerance) {
  Part part{primitive.place(primitive.geometry().place(shell.solid())), {}, {}, {}};
  const bool labelled = std::ranges::any_of(shell.owner().polygons[shell.given().polygons],
                                            [](const Polygon& p) { return p.semantic == Semantic::ground; });
  std::map<FaceIndex, double> lowest;
  for_each_triangle(frame, primitive, shell, [&](const MapTriangle& triangle, double slope, FaceIndex face) {
    part.triangles.push_back(triangle);
    for (const Vec3& corner : triangle) part.box.add(corner);
    if (shell.given(face).semantic != (labelled ? Semantic::ground : Semantic::none) || (!labelled && slope < 160))
      return;
    part.ground.push_back({primitive.place(shell.place(face)), triangle});
    double& low = lowest.try_emplace(face, Box::far).first->second;
    low = std::min({low, triangle[0][2], triangle[1][2], triangle[2][2]});
  });
  std::erase_if(part.ground, [&](const GroundContact::Ground& ground) {
    return !labelled && lowest[FaceIndex(ground.place.face.index)] > part.box.low[2] + tolerance;
  });
  return part;
}

/// Whether `below` starts lower and reaches up to the ground face of `part` somewhere.
bool rests_on(const Part& part, const Part& below, double tolerance, const Deadline& deadline) {
  if (below.box.low[2] >= part.box.low[2] - tolerance) return false;
  const OrientedTree& ground =
      plan_of_triangles(part.ground, &GroundContact::Ground::triangle, part.plan_of_ground, deadline);
  OrientedTree::Pairing pairing{deadline};
  ground.pairs(
      plan_of_triangles(below.triangles, std::identity(), below.plan_of_all, deadline), pairing, [&](Index i, Index j) {
        const auto is_reached = [&](const Vec3& p) { return height_at(below.triangles[j], p) >= p[2] - tolerance; };
        if (std::ranges::any_of(part_over(part.ground[i].triangle, below.triangles[j]), is_reached)) pairing.limit = 0;
      });
  return pairing.limit == 0;
}

GroundContact ground_contact_of(const std::vector<Part>& parts, double tolerance, const Deadline& deadline) {
  std::vector<Box> boxes;
  boxes.reserve(parts.size());
  for (const Part& part : parts) boxes.push_back({part.box.low - Vec3{0, 0, tolerance}, part.box.high});
  std::vector<bool> rests(parts.size());
  for (const auto& [i, j] : meeting_pairs(boxes)) {
    rests[i] = rests[i] || rests_on(parts[i], parts[j], tolerance, deadline);
    rests[j] = rests[j] || rests_on(parts[j], parts[i], tolerance, deadline);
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

bool stands_on_terrain(const PreparedPrimitive& primitive) {
  return is_building_body(primitive.object().type) && !primitive.given().lod.starts_with('0');
}

bool can_be_judged_on_terrain(const Settings& settings, const PrimitiveVerdict& verdict) {
  return verdict.has_known_outside() &&
         (settings.all_faults ? std::ranges::count(verdict.errors, Code::polygon_wrong_orientation, &Error::code) == 0
                              : verdict.has_valid_shape());
}

std::vector<GroundContact> ground_contacts_of(const Settings& settings, const PreparedFeature& feature,
                                              const Verdict& verdict) {
  const Frame& frame = feature.given().frame;
  const double tolerance = to_double(settings.terrain_tol) / frame.rise();
  std::map<std::pair<Index, std::string>, std::vector<Part>> by_building_and_lod;
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    const std::string& lod = primitive.given().lod;
    if (!stands_on_terrain(primitive)) continue;
    const bool is_judged = can_be_judged_on_terrain(settings, verdict.primitives[primitive.index()]);
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.number() > 0) continue;
      feature.deadline().check();
      Part part = part_of(frame, primitive, shell, tolerance);
      // An invalid part is not judged, but it still carries others and may be the top.
      if (!is_judged) part.ground.clear();
      if (!part.triangles.empty()) by_building_and_lod[{primitive.object().whole, lod}].push_back(std::move(part));
    }
  }
  std::vector<GroundContact> contacts;
  for (const auto& [key, parts] : by_building_and_lod) {
    contacts.push_back(ground_contact_of(parts, tolerance, feature.deadline()));
    contacts.back().lod = key.second;
    contacts.back().frame = frame;
  }
  return contacts;
}

std::vector<MapTriangle> terrain_of(const PreparedFeature& feature, bool meshes_too) {
  std::vector<MapTriangle> triangles;
  const auto keep = [&](const MapTriangle& triangle, double slope, FaceIndex /*face*/) {
    if (slope != 90) triangles.push_back(triangle);
  };
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    const std::string& type = primitive.object().type;
    if (type != "TINRelief" && !(meshes_too && type == "GenericObject")) continue;
    feature.deadline().check();
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.number() == 0) for_each_triangle(feature.given().frame, primitive, shell, keep);
    }
  }
  return triangles;
}

}  // namespace v3d
