#include "repair/seams.h"

namespace v3d::repair {
namespace {

/// Welds the nearest pairs first. The vertex that more faces have stays, and none takes part in a chain of moves.
bool weld(Draft& draft, const Seams& seams, double reach, const auto& belong_together) {
  std::set<std::tuple<double, Point, Point>> pairs;
  for (const Point& vertex : seams.vertices()) {
    for (const Point& other : seams.vertices_in(Box{to_vec(vertex), to_vec(vertex)}.grown(reach))) {
      if (vertex < other && distance(vertex, other) <= reach && belong_together(vertex, other))
        pairs.emplace(distance(vertex, other), vertex, other);
    }
  }
  if (pairs.empty()) return false;
  std::map<Point, int> users;
  for_each_corner(draft.faces, [&](const Point& corner) { ++users[corner]; });
  std::map<Point, Point> targets;
  std::set<Point> staying;
  for (auto [gap, stays, goes] : pairs) {
    if (std::pair(staying.contains(goes), users[goes]) > std::pair(staying.contains(stays), users[stays]))
      std::swap(stays, goes);
    if (targets.contains(stays) || targets.contains(goes) || staying.contains(goes)) continue;
    targets.emplace(goes, stays);
    staying.insert(stays);
    draft.notes.push_back({Step::weld, draft.origin_at(goes), to_vec(goes), gap});
  }
  draft.move(targets);
  for (Face& face : draft.faces) {
    for (Ring& ring : face.rings) {
      if (std::ranges::any_of(ring, [&](const Point& corner) { return staying.contains(corner); })) drop_repeats(ring);
    }
  }
  return true;
}

}  // namespace

bool weld_hairlines(Draft& draft, const Case& at) {
  const Seams seams = Seams::open(draft);
  return weld(draft, seams, std::min(at.workshop.hair, at.workshop.tolerance), [&](const Point& a, const Point& b) {
    return std::ranges::none_of(seams.edges_at(a), [&](const Seams::Seam& seam) { return seam.ends == Segment{a, b}; });
  });
}

bool weld_cracks(Draft& draft, const Case& at) {
  const Seams seams = Seams::open(draft);
  const double width = at.tactics.crack;
  return weld(draft, seams, width, [&](const Point& a, const Point& b) {
    return std::ranges::any_of(seams.edges_at(a),
                               [&](const Seams::Seam& seam) { return seams.runs_beside(b, seam, width); });
  });
}

// A program that computes in floating point may take such an edge for a repeated point.
bool weld_ties(Draft& draft, const Case& at) {
  const Workshop& workshop = at.workshop;
  const double reach = std::min(1.0001 * workshop.on_grid(workshop.settings.snap_tol), workshop.tolerance);
  std::set<Segment> ties;
  for (const Face& face : draft.faces) {
    for_each_edge(face, [&](const Point& from, const Point& to) {
      if (distance(from, to) <= reach && !workshop.original.has(face)) ties.insert({{from, to}, {to, from}});
    });
  }
  for (const auto& [goes, stays] : ties) {
    if (draft.drift_at(goes) == 0) continue;
    Draft trial = draft;
    trial.move({{goes, stays}});
    for (Face& face : trial.faces) std::ranges::for_each(face.rings, drop_repeats);
    std::erase_if(trial.faces, [](const Face& face) { return face.rings[0].size() < 3; });
    const auto type = at.must_be_closed ? PrimitiveType::solid : PrimitiveType::composite_surface;
    if (trial.drift_at(stays) > workshop.tolerance || trial.faces.empty() ||
        !workshop.faults(trial.faces, type).empty())
      continue;
    trial.notes.push_back({Step::weld, draft.origin_at(goes), to_vec(goes), distance(goes, stays)});
    draft = std::move(trial);
    return true;
  }
  return false;
}

bool weld_crumbs(Draft& draft, const Case& at) {
  if (at.errors[0].code != Code::shell_self_intersection && number(at.errors[0].code) >= 300) return false;
  return at.tactics.crumb > 0 && weld(draft, Seams::colliding(draft, at.errors), at.tactics.crumb,
                                      [](const Point& /*a*/, const Point& /*b*/) { return true; });
}

}  // namespace v3d::repair
