#include "between/ground_contact.h"

#include <map>
#include <numbers>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/clip.h"
#include "geometry/exact/oriented_tree.h"
#include "model/earth.h"
#include "model/lists.h"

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
struct StandingPart {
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
StandingPart part_of(const Frame& frame, const PreparedPrimitive& primitive, const PreparedShell& shell,
                     double tolerance) {
  StandingPart part{primitive.place(primitive.geometry().place(shell.solid())), {}, {}, {}};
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

/// The lengths that decide whether one part rests on another, in the units of the plan.
struct RestingLimits {
  double gap;    ///< in height
  Vec3 overlap;  ///< to the east and to the north
};

RestingLimits resting_limits(const Settings& settings, const Frame& frame) {
  // Parts that stand wall to wall overlap by their rounding and by errors of survey. This is not --terrain_tol, since
  // a wider tolerance must never make more parts float.
  constexpr double least_overlap = 0.05;
  constexpr double metres_in_a_degree = equator_radius * std::numbers::pi / 180;
  Vec3 overlap{least_overlap / frame.stretch[0], least_overlap / frame.stretch[1], 0};
  if (frame.geocentric) {
    const double latitude = frame.to_plan({})[1] * std::numbers::pi / 180;
    overlap = Vec3{1 / std::cos(latitude), 1, 0} * (least_overlap / metres_in_a_degree);
  }
  return {to_double(settings.terrain_tol) / frame.rise(), overlap};
}

/// Decides whether a part rests on one that starts lower.
class Bearing {
 public:
  Bearing(const StandingPart& part, const StandingPart& below, const RestingLimits& limits, const Deadline& deadline)
      : part_(part),
        below_(below),
        limits_(limits),
        deadline_(deadline),
        ground_plan_(plan_of_triangles(part.ground, &GroundContact::Ground::triangle, part.plan_of_ground, deadline)),
        below_plan_(plan_of_triangles(below.triangles, std::identity(), below.plan_of_all, deadline)) {}

  /// It does if the other carries its ground face well within its outline, or, since a part may be too narrow for
  /// that, over half of its area.
  [[nodiscard]] bool rests() const {
    double ground_area = 0;
    for (const GroundContact::Ground& ground : part_.ground) ground_area += plan_area(ground.triangle);
    double carried_area = 0;
    OrientedTree::Pairing pairing{deadline_};
    ground_plan_.pairs(below_plan_, pairing, [&](Index i, Index j) {
      const MapTriangle& support = below_.triangles[j];
      const std::vector<Vec3> contact = clipped(part_over(part_.ground[i].triangle, support), [&](const Vec3& p) {
        return height_at(support, p) - p[2] + limits_.gap + height_rounding;
      });
      if (contact.size() < 3 || !is_carried(mean_of(contact))) return;
      carried_area += plan_area(contact);
      if (carried_area > ground_area / 2 || reaches_well_within(contact)) pairing.limit = 0;
    });
    return pairing.limit == 0;
  }

 private:
  static Vec3 mean_of(const std::vector<Vec3>& corners) {
    Vec3 sum{};
    for (const Vec3& corner : corners) sum = sum + (corner - corners[0]);
    return corners[0] + sum * (1 / static_cast<double>(corners.size()));
  }

  /// Of a convex polygon.
  static double plan_area(std::span<const Vec3> corners) {
    double twice = 0;
    for (size_t i = 2; i < corners.size(); ++i) twice += cross(corners[i - 1] - corners[0], corners[i] - corners[0])[2];
    return std::abs(twice) / 2;
  }

  /// Whether a point of the ground face is on or in the other part, and not just under its eaves. Within a body there
  /// is an odd number of its faces above and below, and one of the two will do for a surface that is open.
  [[nodiscard]] bool is_carried(const Vec3& point) const {
    std::vector<double> rises;
    below_plan_.search(plan_box_at(point), [&](Index j) {
      const MapTriangle& triangle = below_.triangles[j];
      if (plan_area(triangle) > 0 && covers(triangle, point)) rises.push_back(height_at(triangle, point) - point[2]);
    });
    // A point on an edge is covered by the triangles on both sides.
    std::ranges::sort(rises);
    const auto are_one = [](double lower, double upper) { return upper - lower < 1e-4; };
    rises.erase(std::unique(rises.begin(), rises.end(), are_one), rises.end());
    const auto touches = [&](double rise) { return std::abs(rise) <= limits_.gap + height_rounding; };
    const auto above = std::ranges::count_if(rises, [](double rise) { return rise > 0; });
    return std::ranges::any_of(rises, touches) || above % 2 == 1 || (std::ssize(rises) - above) % 2 == 1;
  }

  [[nodiscard]] bool is_on_ground(const Vec3& point) const {
    bool is_covered = false;
    ground_plan_.search(plan_box_at(point), [&](Index i) {
      const MapTriangle& triangle = part_.ground[i].triangle;
      is_covered |= plan_area(triangle) > 0 && covers(triangle, point);
    });
    return is_covered;
  }

  /// Whether the ground face goes on in every direction around the middle of a contact, or of one of its edges.
  [[nodiscard]] bool reaches_well_within(const std::vector<Vec3>& contact) const {
    const auto is_well_within = [&](const Vec3& point) {
      const double east = limits_.overlap[0];
      const double north = limits_.overlap[1];
      const std::array steps{Vec3{east, 0, 0}, Vec3{-east, 0, 0}, Vec3{0, north, 0}, Vec3{0, -north, 0}};
      return std::ranges::all_of(steps, [&](const Vec3& step) { return is_on_ground(point + step); });
    };
    for (size_t i = 0; i < contact.size(); ++i) {
      if (is_well_within((contact[i] + contact[(i + 1) % contact.size()]) * 0.5)) return true;
    }
    return is_well_within(mean_of(contact));
  }

  const StandingPart& part_;
  const StandingPart& below_;
  const RestingLimits& limits_;
  const Deadline& deadline_;
  const OrientedTree& ground_plan_;
  const OrientedTree& below_plan_;
};

bool rests_on(const StandingPart& part, const StandingPart& below, const RestingLimits& limits,
              const Deadline& deadline) {
  return below.box.low[2] < part.box.low[2] - limits.gap && Bearing(part, below, limits, deadline).rests();
}

GroundContact ground_contact_of(const std::vector<StandingPart>& parts, const RestingLimits& limits,
                                const Deadline& deadline) {
  std::vector<Box> boxes;
  boxes.reserve(parts.size());
  for (const StandingPart& part : parts) boxes.push_back({part.box.low - Vec3{0, 0, limits.gap}, part.box.high});
  std::vector<bool> rests(parts.size());
  for (const auto& [i, j] : meeting_pairs(boxes)) {
    rests[i] = rests[i] || rests_on(parts[i], parts[j], limits, deadline);
    rests[j] = rests[j] || rests_on(parts[j], parts[i], limits, deadline);
  }
  GroundContact contact;
  const StandingPart& highest =
      *std::ranges::max_element(parts, {}, [](const StandingPart& part) { return part.box.high[2]; });
  contact.top_place = highest.place;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!rests[i]) std::ranges::copy(parts[i].ground, std::back_inserter(contact.ground));
    for (const MapTriangle& triangle : parts[i].triangles) {
      std::ranges::copy_if(triangle, std::back_inserter(contact.top),
                           [&](const Vec3& p) { return p[2] == highest.box.high[2]; });
    }
  }
  sort_unique(contact.top);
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
  const RestingLimits limits = resting_limits(settings, frame);
  std::map<std::pair<Index, std::string>, std::vector<StandingPart>> by_building_and_lod;
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    const std::string& lod = primitive.given().lod;
    if (!stands_on_terrain(primitive)) continue;
    const bool is_judged = can_be_judged_on_terrain(settings, verdict.primitives[primitive.index()]);
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.number() > 0) continue;
      feature.deadline().check();
      StandingPart part = part_of(frame, primitive, shell, limits.gap);
      // An invalid part is not judged, but it still carries others and may be the top.
      if (!is_judged) part.ground.clear();
      if (!part.triangles.empty()) by_building_and_lod[{primitive.object().whole, lod}].push_back(std::move(part));
    }
  }
  std::vector<GroundContact> contacts;
  for (const auto& [key, parts] : by_building_and_lod) {
    contacts.push_back(ground_contact_of(parts, limits, feature.deadline()));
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
