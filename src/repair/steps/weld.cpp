#include "repair/steps/seams.h"

namespace v3d::repair {
namespace {

/// Welds the nearest pairs first. The vertex that more faces have stays, and none takes part in a chain of moves.
bool weld(WorkingShell& working, const Seams& seams, double reach, const auto& belong_together) {
  std::set<std::tuple<double, Point, Point>> pairs;
  for (const Point& vertex : seams.vertices()) {
    for (const Point& other : seams.vertices_in(Box{to_vec(vertex), to_vec(vertex)}.grown(reach))) {
      if (vertex < other && distance(vertex, other) <= reach && belong_together(vertex, other))
        pairs.emplace(distance(vertex, other), vertex, other);
    }
  }
  if (pairs.empty()) return false;
  std::map<Point, int> users;
  for_each_corner(working.faces, [&](const Point& corner) { ++users[corner]; });
  std::map<Point, Point> targets;
  std::set<Point> staying;
  for (auto [gap, stays, goes] : pairs) {
    if (std::pair(staying.contains(goes), users[goes]) > std::pair(staying.contains(stays), users[stays]))
      std::swap(stays, goes);
    if (targets.contains(stays) || targets.contains(goes) || staying.contains(goes)) continue;
    targets.emplace(goes, stays);
    staying.insert(stays);
    working.steps.push_back({Step::weld, working.origin_at(goes), to_vec(goes), gap});
  }
  working.move(targets);
  for (Face& face : working.faces) {
    for (Ring& ring : face.rings) {
      if (std::ranges::any_of(ring, [&](const Point& corner) { return staying.contains(corner); })) drop_repeats(ring);
    }
  }
  return true;
}

}  // namespace

bool weld_hairlines(WorkingShell& working, const StepInput& at) {
  const Seams seams = Seams::open(working);
  return weld(working, seams, std::min(at.context.coincidence_tol, at.context.tolerance),
              [&](const Point& a, const Point& b) {
                return std::ranges::none_of(seams.edges_at(a), [&](const Seams::Seam& seam) {
                  return seam.ends == Segment{a, b};
                });
              });
}

bool weld_cracks(WorkingShell& working, const StepInput& at) {
  const Seams seams = Seams::open(working);
  const double width = at.strategy.max_gap;
  return weld(working, seams, width, [&](const Point& a, const Point& b) {
    return std::ranges::any_of(seams.edges_at(a),
                               [&](const Seams::Seam& seam) { return seams.runs_beside(b, seam, width); });
  });
}

// A program that computes in floating point may take such an edge for a repeated point.
bool weld_ties(WorkingShell& working, const StepInput& at) {
  const RepairContext& context = at.context;
  const double reach = std::min(1.0001 * context.on_grid(context.settings.snap_tol), context.tolerance);
  std::set<Segment> ties;
  for (const Face& face : working.faces) {
    for_each_edge(face, [&](const Point& from, const Point& to) {
      if (distance(from, to) <= reach && !context.original.has(face)) ties.insert({{from, to}, {to, from}});
    });
  }
  for (const auto& [goes, stays] : ties) {
    if (working.drift_at(goes) == 0) continue;
    WorkingShell trial = working;
    trial.move({{goes, stays}});
    for (Face& face : trial.faces) std::ranges::for_each(face.rings, drop_repeats);
    std::erase_if(trial.faces, [](const Face& face) { return face.rings[0].size() < 3; });
    const auto type = at.must_be_closed ? PrimitiveType::solid : PrimitiveType::composite_surface;
    if (trial.drift_at(stays) > context.tolerance || trial.faces.empty() || !context.faults(trial.faces, type).empty())
      continue;
    trial.steps.push_back({Step::weld, working.origin_at(goes), to_vec(goes), distance(goes, stays)});
    working = std::move(trial);
    return true;
  }
  return false;
}

bool collapse_short_edges(WorkingShell& working, const StepInput& at) {
  if (at.errors[0].code != Code::shell_self_intersection && number(at.errors[0].code) >= 300) return false;
  return at.strategy.min_feature_size > 0 &&
         weld(working, Seams::colliding(working, at.errors), at.strategy.min_feature_size,
              [](const Point& /*a*/, const Point& /*b*/) { return true; });
}

}  // namespace v3d::repair
