#include "repair/steps/pieces.h"
#include "repair/surface_index.h"

namespace v3d::repair {
namespace {

/// The share of some edges' length that has its ends and its middle within reach of something.
double share_along(std::span<const Segment> edges, const auto& is_near) {
  double along = 0;
  double whole = 0;
  for (const auto& [from, to] : edges) {
    whole += distance(from, to);
    const Vec3 step = to_vec(to - from);
    if (is_near(to_vec(from) + step * 0.1) && is_near(to_vec(from) + step * 0.5) && is_near(to_vec(from) + step * 0.9))
      along += distance(from, to);
  }
  return whole > 0 ? along / whole : 0;
}

class SurfaceUse {
 public:
  SurfaceUse(WorkingShell& shell, const StepInput& at)
      : shell_(shell), context_(at.context), reach_(at.max_gap()), rims_(rims_to_close(shell.mesh, context_)) {}

  /// Surfaces that hang together and stand on nearly all of a rim, as a dormer does on its hole.
  bool use_whole(std::span<const Face> offered) {
    const ShellMesh spare(spare_among(offered));
    bool has_changed = false;
    for (const ConnectedPiece& piece : pieces_of(spare, context_)) {
      if (!piece.is_open) continue;
      const Faces faces = spare.copies(piece.faces);
      const Box box = box_of(faces).grown(reach_);
      const SurfaceIndex index(context_, pointers_to(faces));
      const auto is_on_it = [&](const Vec3& place) { return index.nearest(place, reach_).has_value(); };
      const auto rim = std::ranges::find_if(rims_, [&](const Rim& one) {
        return box.meets(one.box) && share_along(edges_of({{one.ring}}), is_on_it) >= 0.9;
      });
      if (rim == rims_.end()) continue;
      rims_.erase(rim);
      for (const Face& face : faces) use(face);
      has_changed = true;
    }
    return has_changed;
  }

  /// The polygon that has most of its outline along the rims, since it opens the edges along which the next may lie.
  bool use_best(std::span<const Face> offered, double least_share) {
    std::vector<Segment> open;
    for (const Rim& rim : rims_) append(open, edges_of({{rim.ring}}));
    const auto is_on_a_rim = [&](const Vec3& place) {
      return std::ranges::any_of(
          open, [&](const Segment& edge) { return distance(place, edge.first, edge.second) <= reach_; });
    };
    std::vector<std::pair<double, const Face*>> fits;
    const Faces spare = spare_among(offered);
    for (const Face& face : spare) {
      const auto meets_it = [box = box_of(face).grown(reach_)](const Rim& rim) { return box.meets(rim.box); };
      if (std::ranges::any_of(rims_, meets_it)) fits.emplace_back(share_along(edges_of(face), is_on_a_rim), &face);
    }
    const auto best = std::ranges::max_element(fits, {}, [](const auto& fit) { return fit.first; });
    if (best == fits.end() || best->first < least_share) return false;
    use(*best->second);
    return true;
  }

 private:
  /// Those that the shell has not had yet, neither themselves nor a copy.
  [[nodiscard]] Faces spare_among(std::span<const Face> offered) const {
    Faces spare;
    if (rims_.empty() || offered.empty()) return spare;
    std::vector<PolygonIndex> used;
    for (const StepRecord& record : shell_.steps) {
      if (record.step == Step::use_surface) used.push_back(record.polygon);
    }
    sort_unique(used);
    const Faces had = concatenated(shell_.mesh.copies(), shell_.taken_out);
    const SurfaceIndex index(context_, pointers_to(had));
    for (const Face& face : offered) {
      const Vec3 normal = unit_normal(face);
      const auto is_coplanar = [&](const Face& other) { return std::abs(facing(other, normal)) > 0.9; };
      if (!std::ranges::binary_search(used, face.origin) &&
          !index.nearest(point_in(context_, face), reach_, is_coplanar))
        spare.push_back(face);
    }
    return spare;
  }

  void use(const Face& face) { shell_.record(Step::use_surface, shell_.mesh.add(face), Code::shell_not_closed); }

  WorkingShell& shell_;
  const RepairContext& context_;
  double reach_;
  std::vector<Rim> rims_;
};

}  // namespace

bool use_surfaces(WorkingShell& shell, const StepInput& at) {
  const std::span<const Face> own = at.constraints.surfaces;
  const std::span<const Face> installed = at.constraints.installations;
  if (!at.constraints.must_be_closed() || !shell.mesh.has_open_edge() || (own.empty() && installed.empty()))
    return false;
  SurfaceUse use(shell, at);
  return use.use_whole(own) || use.use_best(own, 0.3) || use.use_whole(installed) || use.use_best(installed, 0.9);
}

}  // namespace v3d::repair
