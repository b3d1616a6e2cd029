#include "repair/steps/chords.h"

#include "geometry/exact/box_tree.h"
#include "repair/chain.h"

namespace v3d::repair {
namespace {

/// The border of one face and some chords, as a graph in its plane.
class ChordGraph {
 public:
  ChordGraph(const ShellMesh& mesh, FaceIndex face, std::vector<Segment> chords, const RepairContext& context)
      : mesh_(mesh),
        face_(face),
        context_(context),
        axis_(dominant_axis(mesh.normal(face))),
        border_(edges_of(mesh[face])) {
    for (const Segment& edge : border_) degrees_[edge.first] += 2;
    for (Segment& chord : chords) chord = std::minmax({chord.first, chord.second});
    sort_unique(chords);
    add_uncrossed(chords);
  }

  Faces pieces() && {
    for (const Segment& chord : std::vector(chords_)) {
      for (const Point& end : {chord.first, chord.second}) {
        if (degrees_[end] == 1) carry_on(end);
      }
    }
    // What dangles is a ring of two corners, which is dropped.
    std::vector<Segment> edges = border_;
    for (const auto& [from, to] : chords_) edges.insert(edges.end(), {{from, to}, {to, from}});
    return faces_of(std::move(edges), mesh_.normal(face_), mesh_[face_].origin);
  }

 private:
  [[nodiscard]] bool cross_each_other(const Segment& one, const Segment& other) const {
    const auto side = [&](const Segment& line, const Point& p) {
      return orientation(without_axis(line.first, axis_), without_axis(line.second, axis_), without_axis(p, axis_));
    };
    return side(one, other.first) * side(one, other.second) < 0 && side(other, one.first) * side(other, one.second) < 0;
  }

  void add(const Segment& chord) {
    chords_.push_back(chord);
    ++degrees_[chord.first];
    ++degrees_[chord.second];
  }

  /// Of two that cross, the later waits until the face has been cut along the earlier.
  void add_uncrossed(const std::vector<Segment>& chords) {
    const std::vector<Segment> all = concatenated(border_, chords);
    const BoxTree tree = tree_of(all, context_.tolerance);
    std::vector<bool> is_in(border_.size(), true);
    for (const Segment& chord : chords) {
      bool is_free = true;
      tree.search(box_of(chord),
                  [&](Index i) { is_free &= i >= is_in.size() || !is_in[i] || !cross_each_other(chord, all[i]); });
      is_in.push_back(is_free);
      if (is_free) add(chord);
    }
  }

  /// A wall that reaches above two roofs of different heights has no edge yet at the step between them.
  void carry_on(const Point& end) {
    const auto is_border = [&](EdgeIndex edge) { return mesh_[edge].is_border(); };
    std::pair<double, Point> nearest{context_.storey() / 2, end};
    for (const Segment& edge : border_) {
      const Segment chord{end, edge.first};
      const auto crosses = [&](const Segment& other) { return cross_each_other(chord, other); };
      if (distance(end, edge.first) < nearest.first && std::ranges::any_of(mesh_.edges_at(edge.first), is_border) &&
          std::ranges::none_of(border_, crosses) && std::ranges::none_of(chords_, crosses) &&
          std::ranges::count(chords_, Segment(std::minmax(end, edge.first))) == 0)
        nearest = {distance(end, edge.first), edge.first};
    }
    if (nearest.second != end) add(std::minmax(end, nearest.second));
  }

  const ShellMesh& mesh_;
  FaceIndex face_;
  const RepairContext& context_;
  int axis_;
  std::vector<Segment> border_;
  std::vector<Segment> chords_;
  PointMap<int> degrees_;
};

}  // namespace

bool runs_within(const ShellMesh& mesh, FaceIndex face, const Segment& chord, double margin) {
  const Vec3 midpoint = box_of(chord).centre();
  return surrounds(mesh[face], mesh.normal(face), midpoint) && distance_to_border(midpoint, mesh[face]) > margin;
}

bool cut_along_chords(WorkingShell& shell, const RepairContext& context, const Chords& chords) {
  std::map<FaceIndex, Faces> pieces;
  for (const auto& [face, lines] : chords) {
    context.checks.deadline.check();
    Faces parts = ChordGraph(shell.mesh, face, lines, context).pieces();
    if (parts.size() > 1) pieces.emplace(face, std::move(parts));
  }
  for (auto& [face, parts] : pieces) {
    shell.record(Step::imprint, face);
    shell.mesh.replace(face, std::move(parts));
  }
  return !pieces.empty();
}

}  // namespace v3d::repair
