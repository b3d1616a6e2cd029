#include "repair/audit/comparison.h"
#include "repair/shell_mesh.h"

// The rules for what a filling leaves outside. A loose surface that hangs on a filling was part of the hole's rim, so
// the hole is closed elsewhere than along that. This is right only under an overhang or beside a fin.
namespace v3d::repair {
namespace {

class CutOffFinder {
 public:
  explicit CutOffFinder(const BeforeAndAfter& both)
      : both_(both),
        context_(both.context),
        loose_(context_, pointers_to(both.result.loose)),
        sheet_of_(both.result.loose.size()) {
    const ShellMesh mesh(Faces(both.result.loose.begin(), both.result.loose.end()));
    for (const FaceList& sheet : mesh.components()) {
      for (const FaceIndex face : sheet) sheet_of_[face.number()] = sheets_.size();
      sheets_.push_back(mesh.copies(sheet));
    }
  }

  [[nodiscard]] bool cuts_off_too_much(const Face& filling) const {
    return std::ranges::any_of(edges_of(filling), [&](const Segment& edge) {
      if (distance(edge.first, edge.second) < context_.storey() / 8) return false;
      const auto hit = loose_.nearest(to_vec(edge.first + edge.second) * 0.5, both_.reach);
      return hit && !may_hang(*hit->face, filling, edge);
    });
  }

 private:
  [[nodiscard]] bool may_hang(const Face& loose, const Face& filling, const Segment& edge) const {
    const Vec3 normal = unit_normal(filling);
    const bool is_lid = dot(normal, context_.up) >= 0.5;
    const Faces& sheet = sheets_[sheet_of_[&loose - both_.result.loose.data()]];
    if (!is_lid && is_a_parapet(*std::ranges::max_element(sheet, {}, [](const Face& face) { return area(face); })))
      return true;
    const bool is_foot = dot(inward_from(edge.first, edge.second, normal), context_.up) > 0.7;
    const bool is_corner = count_of_bends(loose.rings[0], both_.reach) <= 3;
    const bool can_be_overhang = !is_lid && !is_foot && !is_corner && !is_most_of_a_cut_polygon(loose);
    const double overhang = widest_overhang_at(filling);
    const double ledge = overhang / 6;

    bool is_too_far = false;
    const auto look_at = [&](const Vec3& place, double reach) {
      is_too_far |= dot(place - to_vec(edge.first), normal) > reach && !both_.material.nearest(place, reach);
    };
    look_at(point_in(context_, loose), can_be_overhang ? overhang : ledge);
    if (!can_be_overhang) for_each_corner(loose, [&](const Point& corner) { look_at(to_vec(corner), ledge); });
    for_each_corner(sheet, [&](const Point& corner) { look_at(to_vec(corner), overhang); });
    return !is_too_far;
  }

  /// It is less on a shed than on a house.
  [[nodiscard]] double widest_overhang_at(const Face& filling) const {
    const Vec3 inward = unit_normal(filling) * -1.0;
    const double widest = 0.75 * context_.storey();
    const auto across = both_.material.first_hit(point_in(context_, filling), inward, 3 * widest,
                                                 [&](const Face& face) { return &face != &filling; });
    return across ? std::max(across->distance / 3, 6 * both_.reach) : widest;
  }

  /// Whether it is upright, and stands on a body with its lowest edge.
  [[nodiscard]] bool is_a_parapet(const Face& loose) const {
    Vec3 foot = middle(loose);
    for_each_edge(loose, [&](const Point& from, const Point& to) {
      if (const Vec3 centre = to_vec(from + to) * 0.5; dot(centre - foot, context_.up) < 0) foot = centre;
    });
    return context_.is_upright(loose) && both_.material.nearest(foot, both_.reach);
  }

  [[nodiscard]] bool is_most_of_a_cut_polygon(const Face& loose) const {
    const auto versions = both_.changed.find(loose.origin);
    if (versions == both_.changed.end()) return false;
    double kept = 0;
    for (const Face* piece : versions->second.after) kept += both_.is_loose(*piece) ? 0 : area(*piece);
    return kept > 0 && kept < context_.given_faces.area_of(loose.origin) / 2;
  }

  const BeforeAndAfter& both_;
  const RepairContext& context_;
  SurfaceIndex loose_;
  std::vector<Faces> sheets_;  ///< loose surfaces that hang together
  std::vector<size_t> sheet_of_;
};

}  // namespace

std::optional<RepairFailure> audit_cut_offs(const BeforeAndAfter& both, Audit& /*found*/) {
  if (both.result.loose.empty() || both.fillings.empty()) return {};
  const CutOffFinder finder(both);
  for (const Face* filling : both.fillings) {
    both.context.checks.deadline.check();
    if (width(*filling) > both.context.storey() / 8 && finder.cuts_off_too_much(*filling) &&
        !both.is_party_wall(*filling))
      return RepairFailure{Obstacle::unclear_hole, Code::shell_not_closed};
  }
  return {};
}

}  // namespace v3d::repair
