#include "repair/steps/clusters.h"
#include "repair/steps/planes.h"

// Corners that were each a little off are still a little off once they are welded, and leave their polygons warped.
// Since those corners have moved anyway, they move on to where the polygons are flat, which saves cutting them. Planes
// and corners are fitted to each other in turn, as in Bouaziz and others ("Shape-Up", 2012).
namespace v3d::repair {
namespace {

class Flattening {
 public:
  Flattening(const WorkingShell& shell, const StepInput& at) : mesh_(shell.mesh), radius_(at.max_gap()) {
    std::map<FaceIndex, size_t> numbers;
    for (const auto& [vertex, sources] : shell.welded) {
      Mover mover{vertex, to_vec(vertex), &sources, {}};
      for (const FaceIndex face : mesh_.faces_at(vertex)) {
        // A polygon that is bent by more was meant to be, and a triangle is flat anyway.
        if (mesh_.edges_of(face).size() == 3 || warp(mesh_[face]) > 2 * radius_) continue;
        const auto [entry, is_new] = numbers.try_emplace(face, planes_.size());
        if (is_new) planes_.push_back({mesh_[face]});
        mover.planes.push_back(entry->second);
      }
      if (!mover.planes.empty()) movers_.push_back(std::move(mover));
    }
  }

  Moves run(const RepairContext& context) && {
    constexpr int most_rounds = 40;
    const double flat_enough = context.on_grid(context.settings.planarity_d2p_tol) / 8;
    for (int round = 0; round < most_rounds; ++round) {
      context.checks.deadline.check();
      fit_planes();
      if (fit_corners() <= flat_enough) break;
    }
    Moves targets;
    for (const Mover& mover : movers_) {
      if (const Point target = context.lattice.nearest(mover.place); target != mover.vertex)
        targets.emplace(mover.vertex, target);
    }
    return targets;
  }

 private:
  struct Mover {
    Point vertex;
    Vec3 place;
    const Ring* sources;
    std::vector<size_t> planes;
  };
  struct FacePlane {
    Face face;
    Vec3 anchor{};
    Vec3 normal{};
  };

  void fit_planes() {
    for (FacePlane& plane : planes_) {
      Faces now{plane.face};
      for_each_corner(now, [&](Point& corner) {
        const auto mover = std::ranges::lower_bound(movers_, corner, {}, &Mover::vertex);
        if (mover != movers_.end() && mover->vertex == corner) corner = nearest_point(mover->place);
      });
      plane.anchor = middle(now[0]);
      plane.normal = direction(area_vector(now[0]));
    }
  }

  /// Returns how far a corner was from one of its planes.
  double fit_corners() {
    double furthest = 0;
    for (Mover& mover : movers_) {
      PlaneMeeting meeting(mover.place);
      for (const size_t number : mover.planes) {
        const FacePlane& plane = planes_[number];
        meeting.add(plane.anchor, plane.normal);
        furthest = std::max(furthest, std::abs(dot(mover.place - plane.anchor, plane.normal)));
      }
      mover.place = within_reach_of(*mover.sources, meeting.point(), radius_);
    }
    return furthest;
  }

  const ShellMesh& mesh_;
  double radius_;
  std::vector<Mover> movers_;  ///< by their vertex
  std::vector<FacePlane> planes_;
};

}  // namespace

bool flatten_welded_faces(WorkingShell& shell, const StepInput& at) {
  const auto is_warped_by_a_weld = [&](const MeshFault& fault) {
    const Face& face = shell.mesh[fault.face];
    return fault.code == Code::non_planar_polygon_distance_plane && warp(face) <= 2 * at.max_gap() &&
           std::ranges::any_of(face.rings[0], [&](const Point& corner) { return shell.welded.contains(corner); });
  };
  if (std::ranges::none_of(at.faults, is_warped_by_a_weld)) return false;
  const Moves targets = Flattening(shell, at).run(at.context);
  // It is the same weld, so its record gets the move as it now is.
  std::map<Vec3, double> moved;
  for (const auto& [vertex, target] : targets) {
    for (const Point& source : shell.welded.at(vertex)) moved[to_vec(source)] = distance(source, target);
  }
  for (StepRecord& record : shell.steps) {
    const auto found = record.step == Step::weld ? moved.find(record.location) : moved.end();
    if (found != moved.end()) record.moved = found->second;
  }
  shell.welded.clear();
  shell.mesh.move(targets);
  return !targets.empty();
}

}  // namespace v3d::repair
