#include "geometry/exact/box_tree.h"
#include "repair/steps/chords.h"

// Where a wall goes on through a roof that goes on over it, neither has a border on the other. The union in space needs
// closed bodies, so here the two are cut along the line in which they cross. It takes two rounds: first the edges of
// each get a corner where they pierce the other, and then both are cut.
namespace v3d::repair {
namespace {

class Crossings {
 public:
  Crossings(WorkingShell& shell, const RepairContext& context)
      : shell_(shell), mesh_(shell.mesh), context_(context), margin_(2 * context.coincidence_tol) {}

  bool imprint() && {
    const FaceList faces = mesh_.faces();
    const BoxTree tree = mesh_.tree_of(faces, 0);
    std::vector<std::pair<FaceIndex, FaceIndex>> pairs;
    tree.pairs(tree, [&](Index i, Index j) {
      if (straddles(faces[i], faces[j]) && straddles(faces[j], faces[i]))
        pairs.emplace_back(std::minmax(faces[i], faces[j]));
    });
    std::sort(pairs.begin(), pairs.end());
    for (const auto& [one, other] : pairs) {
      context_.checks.deadline.check();
      pierce(one, other);
      pierce(other, one);
    }
    if (!splits_.empty()) {
      for (const auto& split : splits_) shell_.record(Step::imprint, mesh_[split.first].uses[0].face);
      mesh_.split_edges(std::move(splits_));
      return true;
    }
    Chords chords;
    for (const auto& [one, other] : pairs) add_chords(one, other, chords);
    return cut_along_chords(shell_, context_, chords);
  }

 private:
  [[nodiscard]] double height_over(FaceIndex face, const Point& point) const {
    return dot(to_vec(point - mesh_[face].rings[0][0]), mesh_.normal(face));
  }

  /// Whether it has corners well on both sides of the other's plane.
  [[nodiscard]] bool straddles(FaceIndex face, FaceIndex other) const {
    const auto reaches = [&](double side) {
      return std::ranges::any_of(mesh_[face].rings[0], [&](const Point& p) {
        return side * height_over(other, p) > std::max(margin_, context_.min_thickness());
      });
    };
    return reaches(1) && reaches(-1);
  }

  void pierce(FaceIndex piercing, FaceIndex pierced) {
    for (const EdgeIndex edge : mesh_.edges_of(piercing)) {
      const auto& [from, to] = mesh_[edge].ends;
      const double start = height_over(pierced, from);
      const double end = height_over(pierced, to);
      if (start * end >= 0 || std::min(std::abs(start), std::abs(end)) <= margin_) continue;
      const Vec3 place = to_vec(from) + to_vec(to - from) * (start / (start - end));
      if (distance(place, mesh_[pierced]) <= margin_) splits_[edge].push_back(corner_near(place));
    }
  }

  /// Two edges that cross each other get the same.
  Point corner_near(const Vec3& place) {
    const auto known =
        std::ranges::find_if(corners_, [&](const Point& p) { return length(to_vec(p) - place) <= margin_; });
    return known != corners_.end() ? *known : corners_.emplace_back(context_.lattice.nearest(place));
  }

  void add_chords(FaceIndex one, FaceIndex other, Chords& chords) const {
    const Vec3 along = cross(mesh_.normal(one), mesh_.normal(other));
    std::vector<std::pair<double, Point>> stations;
    for (const auto& [own, host] : {std::pair{one, other}, std::pair{other, one}}) {
      for_each_corner(mesh_[own], [&, &face = mesh_[host]](const Point& corner) {
        if (distance(to_vec(corner), face) <= margin_) stations.emplace_back(dot(to_vec(corner), along), corner);
      });
    }
    sort_unique(stations);
    for (size_t i = 1; i < stations.size(); ++i) {
      const Segment chord{stations[i - 1].second, stations[i].second};
      const Vec3 midpoint = box_of(chord).centre();
      if (distance(midpoint, mesh_[one]) > margin_ || distance(midpoint, mesh_[other]) > margin_) continue;
      for (const FaceIndex face : {one, other}) {
        if (runs_within(mesh_, face, chord, margin_)) chords[face].push_back(chord);
      }
    }
  }

  WorkingShell& shell_;
  ShellMesh& mesh_;
  const RepairContext& context_;
  double margin_;
  Ring corners_;
  std::map<EdgeIndex, Ring> splits_;
};

}  // namespace

bool imprint_crossings(WorkingShell& shell, const StepInput& at) {
  return at.constraints.must_be_closed() && at.strategy.trims_crossings && shell.mesh.has_open_edge() &&
         Crossings(shell, at.context).imprint();
}

}  // namespace v3d::repair
