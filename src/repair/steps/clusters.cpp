#include "repair/steps/clusters.h"

#include "repair/steps/planes.h"

namespace v3d::repair {
namespace {

double furthest_of(std::span<const Point> points, const Vec3& place) {
  double most = 0;
  for (const Point& point : points) most = std::max(most, length(to_vec(point) - place));
  return most;
}

Vec3 mean_of(std::span<const Point> points) {
  const Vec3 sum = sum_over(points, [&](const Point& point) { return to_vec(point - points[0]); });
  return to_vec(points[0]) + sum * (1 / static_cast<double>(points.size()));
}

}  // namespace

// By projecting on each ball in turn.
Vec3 within_reach_of(std::span<const Point> points, Vec3 place, double radius) {
  constexpr int most_turns = 8;
  for (int turn = 0; turn < most_turns && furthest_of(points, place) > radius; ++turn) {
    for (const Point& point : points) {
      const Vec3 offset = place - to_vec(point);
      if (length(offset) > radius) place = to_vec(point) + offset * (0.99 * radius / length(offset));
    }
  }
  return place;
}

WeldClusters::WeldClusters(const ShellMesh& mesh, const Seams& seams, double radius)
    : mesh_(mesh), radius_(radius), sets_(seams.vertices().size()) {
  for (const Point& vertex : seams.vertices()) {
    members_.push_back({vertex});
    faces_.push_back(mesh.faces_at(vertex));
  }
}

bool WeldClusters::fit_together(Index one, Index other) {
  if (sets_.find(one) == sets_.find(other)) return true;
  const Ring all = concatenated(members_[sets_.find(one)], members_[sets_.find(other)]);
  return furthest_of(all, within_reach_of(all, mean_of(all), radius_)) <= radius_;
}

bool WeldClusters::share_a_face(Index one, Index other) {
  const FaceList& theirs = faces_[sets_.find(other)];
  return sets_.find(one) != sets_.find(other) && std::ranges::any_of(faces_[sets_.find(one)], [&](FaceIndex face) {
           return std::ranges::binary_search(theirs, face);
         });
}

void WeldClusters::join(Index one, Index other) {
  const Index stays = std::min(sets_.find(one), sets_.find(other));
  const Index goes = std::max(sets_.find(one), sets_.find(other));
  if (stays == goes) return;
  sets_.join(stays, goes);
  append(members_[stays], std::exchange(members_[goes], {}));
  append(faces_[stays], std::exchange(faces_[goes], {}));
  sort_unique(faces_[stays]);
}

// A point of the cluster that is in the planes of all its faces leaves some of them untouched: a wall that ends short
// of its roof reaches up to it.
Point WeldClusters::place_for(const Ring& members, const RepairContext& context) const {
  std::vector<std::pair<Vec3, Vec3>> planes;
  for (const Point& member : members) {
    for (const FaceIndex face : mesh_.faces_at(member)) planes.emplace_back(to_vec(member), mesh_.normal(face));
  }
  std::optional<std::tuple<double, std::ptrdiff_t, Point>> best;
  for (const Point& member : members) {
    double warp = context.coincidence_tol;
    for (const auto& [anchor, normal] : planes) warp = std::max(warp, std::abs(dot(to_vec(member) - anchor, normal)));
    const std::tuple candidate{warp, -std::ssize(mesh_.faces_at(member)), member};
    if (furthest_of(members, to_vec(member)) <= radius_ && (!best || candidate < *best)) best = candidate;
  }
  if (best &&
      std::get<0>(*best) <= std::max(context.coincidence_tol, context.on_grid(context.settings.planarity_d2p_tol)))
    return std::get<Point>(*best);
  PlaneMeeting meeting(mean_of(members));
  for (const auto& [anchor, normal] : planes) meeting.add(anchor, normal);
  return context.lattice.nearest(within_reach_of(members, meeting.point(), radius_));
}

bool WeldClusters::weld(WorkingShell& shell, const RepairContext& context) && {
  Moves targets;
  for (Ring& members : members_) {
    if (members.size() < 2) continue;
    const Point place = place_for(members, context);
    const Point furthest = std::ranges::max(members, {}, [&](const Point& member) { return distance(member, place); });
    shell.record(Step::weld, furthest, distance(furthest, place));
    Ring sources;
    for (const Point& member : members) {
      if (member != place) targets.emplace(member, place);
      auto earlier = shell.welded.extract(member);
      append(sources, earlier ? std::move(earlier.mapped()) : Ring{member});
    }
    shell.welded[place] = std::move(sources);
  }
  shell.mesh.move(targets);
  return !targets.empty();
}

}  // namespace v3d::repair
