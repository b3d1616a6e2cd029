#include "repair/steps/seams.h"

namespace v3d::repair {
namespace {

/// How much of a face's outline lies along open edges, as a share, and whether it runs with them.
std::pair<double, bool> fit_of(const Face& face, std::span<const Segment> open, double reach) {
  std::array<double, 2> lengths{};
  double whole = 0;
  for_each_edge(face, [&](const Point& from, const Point& to) {
    if (from == to) return;
    const Vec3 along = unit(to_vec(to - from));
    const double size = distance(from, to);
    whole += size;
    for (const auto& [a, b] : open) {
      const Vec3 start = to_vec(a - from);
      const Vec3 end = to_vec(b - from);
      if (length(cross(start, along)) > reach || length(cross(end, along)) > reach) continue;
      const double common = std::clamp(dot(end, along), 0.0, size) - std::clamp(dot(start, along), 0.0, size);
      lengths[common > 0 ? 1 : 0] += std::abs(common);
    }
  });
  return {whole > 0 ? (lengths[0] + lengths[1]) / whole : 0, lengths[1] > lengths[0]};
}

}  // namespace

// One at a time, the best fit first, since each one opens the edges along which the next may lie.
bool use_surfaces(WorkingShell& working, const StepInput& at) {
  if (!at.must_be_closed || at.surfaces.empty()) return false;
  const double coincidence_tol = at.context.coincidence_tol;
  const auto is_there = [&](const Face& surface) {
    const std::vector<Corners> triangles = at.context.triangles(surface);
    return std::ranges::any_of(triangles, [&](const Corners& c) {
      const Vec3 centre = Facet(c[0], c[1], c[2]).centre();
      return length(area_vector(c)) * static_cast<double>(triangles.size()) >= area(surface) / 2 &&
             std::ranges::any_of(working.faces,
                                 [&](const Face& face) { return distance(centre, face) <= coincidence_tol; });
    });
  };
  std::vector<Segment> open;
  for (const auto& [edge, uses] : uses_of_edges(working.faces)) {
    if (uses.size() == 1) open.push_back(uses[0].is_forward ? edge : Segment{edge.second, edge.first});
  }
  const auto was_used = [&](const Face& surface) {
    return std::ranges::any_of(working.steps, [&](const StepRecord& note) {
      return note.step == Step::use_surface && note.location == middle(surface);
    });
  };
  constexpr double least_fit = 0.3;
  std::multimap<double, Face, std::greater<>> candidates;
  for (const Face& surface : at.surfaces) {
    const auto [fit, is_turned] = fit_of(surface, open, coincidence_tol);
    if (fit < least_fit || was_used(surface) || is_there(surface)) continue;
    if (Face& face = candidates.emplace(fit, surface)->second; is_turned) reverse(face);
  }
  if (candidates.empty()) return false;
  const Face& best = working.faces.emplace_back(candidates.begin()->second);
  working.steps.push_back({.step = Step::use_surface,
                           .polygon = best.origin,
                           .location = middle(best),
                           .added = area(best),
                           .code = Code::shell_not_closed});
  return true;
}

}  // namespace v3d::repair
