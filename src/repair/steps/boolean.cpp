#include "repair/steps/boolean.h"

#include "geometry/exact/disjoint_sets.h"
#include "geometry/kernel/cgal_overlay.h"
#include "geometry/shell/self_intersection.h"
#include "repair/chain.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

class Carving {
 public:
  Carving(const RepairContext& context, WorkingShell& working, std::span<const Face> tool, Step step)
      : context_(context), working_(working), step_(step), sources_(working.faces) {
    sources_.insert(sources_.end(), tool.begin(), tool.end());
    outlines_.resize(sources_.size());
    lost_.resize(sources_.size());
    for (const Face& face : sources_) hidden_.push_back({face});
  }

  bool run(bool keeps_inverted) && {
    if (!triangulate()) return false;
    const Deadline& deadline = context_.checks.deadline;
    const TrianglePairs colliding = colliding_triangles(mesh_, deadline);
    if (colliding.empty() && is_one_sheet()) return false;
    for (const Shard& shard : overlay_bodies(mesh_, {first_tool_, keeps_inverted}, colliding, deadline)) take(shard);
    std::vector<Faces> pieces(sources_.size());
    for (Index face = 0; face < sources_.size(); ++face) {
      const Vec3 normal = area_vector(sources_[face]);
      pieces[face] = outlines_[face][0].faces(normal, sources_[face].origin);
      std::ranges::move(outlines_[face][1].faces(normal * -1.0, sources_[face].origin),
                        std::back_inserter(pieces[face]));
    }
    drop_needless_corners(pieces);

    const size_t steps_before = working_.steps.size();
    Faces all;
    for (Index face = 0; face < sources_.size(); ++face) {
      const bool is_filling = is_tool(face) && !sources_[face].origin;
      if (is_filling ? pieces[face].empty() : !is_tool(face) && Chain(pieces[face]) == Chain({&sources_[face], 1})) {
        if (!is_tool(face)) all.push_back(sources_[face]);
        continue;
      }
      StepRecord note{.step = step_, .polygon = sources_[face].origin, .location = middle(sources_[face])};
      is_filling ? note.added = area(pieces[face]) : note.removed = lost_[face];
      note.moved = round(pieces[face], sources_[face]);
      working_.steps.push_back(note);
      working_.hide(context_, std::move(hidden_[face]));
      std::ranges::move(pieces[face], std::back_inserter(all));
    }
    working_.faces = std::move(all);
    return working_.steps.size() > steps_before;
  }

 private:
  [[nodiscard]] bool is_tool(Index face) const { return face >= working_.faces.size(); }

  /// Each triangle is a face of its own to the search for collisions. Fails if the triangles are not closed.
  bool triangulate() {
    std::map<Point, VertexIndex> numbers;
    Chain open;
    for (Index face = 0; face < sources_.size(); ++face) {
      for (const Corners& corners : context_.triangles(sources_[face])) {
        Triangle triangle{.boundary = 7, .face = FaceIndex(mesh_.triangles.size())};
        for (int i = 0; i < 3; ++i) {
          const auto [entry, is_new] = numbers.try_emplace(corners[i], mesh_.vertices.past());
          if (is_new) mesh_.vertices.push_back(corners[i]);
          triangle.corners[i] = entry->second;
        }
        mesh_.triangles.push_back(triangle);
        face_of_.push_back(face);
        open.add(corners);
      }
      if (!is_tool(face)) first_tool_ = static_cast<Index>(mesh_.triangles.size());
    }
    return open.empty() && !mesh_.triangles.empty();
  }

  /// Whether all triangles hang together, and no more than two have one edge.
  [[nodiscard]] bool is_one_sheet() const {
    std::vector<std::tuple<VertexIndex, VertexIndex, Index>> sides;
    for (Index i = 0; i < mesh_.triangles.size(); ++i) {
      const auto& corners = mesh_.triangles[i].corners;
      for (int j = 0; j < 3; ++j)
        sides.emplace_back(std::min(corners[j], corners[next(j)]), std::max(corners[j], corners[next(j)]), i);
    }
    std::ranges::sort(sides);
    DisjointSets sheets(mesh_.triangles.size());
    for (size_t i = 0; i < sides.size(); i += 2) {
      const auto& [from, to, triangle] = sides[i];
      if (i > 0 && std::get<0>(sides[i - 1]) == from && std::get<1>(sides[i - 1]) == to) return false;
      sheets.join(triangle, std::get<2>(sides[i + 1]));
    }
    return std::ranges::all_of(sides, [&](const auto& side) { return sheets.find(std::get<2>(side)) == 0; });
  }

  void take(const Shard& shard) {
    const Index face = face_of_[shard.triangle];
    const auto& [a, b, c] = shard.corners;
    if (shard.fate == Shard::Fate::kept) return outlines_[face][0].add(shard.corners);
    if (shard.fate == Shard::Fate::turned) return outlines_[face][1].add(Corners{a, c, b});
    lost_[face] += length(area_vector(shard.corners));
    const bool is_doubled = shard.fate == Shard::Fate::doubled && sources_[face_of_[shard.cover]].origin;
    // What a subtraction takes is in the tool, which stays.
    if (step_ == Step::unite) hidden_[face].add(context_, shard.corners, is_doubled);
  }

  /// Where a cut crossed the diagonal of a face, or met what is now gone, an edge has a corner and goes straight on.
  void drop_needless_corners(std::vector<Faces>& pieces) const {
    std::map<Point, std::set<Point>> neighbours;
    std::set<Point> needed;
    for (Index face = 0; face < sources_.size(); ++face) {
      std::set<Point> own;
      for_each_edge(sources_[face], [&](const Point& from, const Point& /*to*/) { own.insert(from); });
      for (const Face& piece : pieces[face]) {
        for_each_edge(piece, [&](const Point& from, const Point& to) {
          neighbours[from].insert(to);
          neighbours[to].insert(from);
          if (own.contains(from)) needed.insert(from);
        });
      }
    }
    std::set<Point> needless;
    for (auto& [vertex, around] : neighbours) {
      if (around.size() != 2 || needed.contains(vertex)) continue;
      const Point a = *around.begin();
      const Point b = *around.rbegin();
      if (distance(to_vec(vertex), a, b) > std::min(context_.coincidence_tol, context_.tolerance) / 2 + 2) continue;
      needless.insert(vertex);
      for (const auto& [one, other] : {std::pair{a, b}, std::pair{b, a}}) {
        neighbours[one].erase(vertex);
        neighbours[one].insert(other);
      }
    }
    for (Faces& faces : pieces) {
      for (Face& face : faces) {
        for (Ring& ring : face.rings) std::erase_if(ring, [&](const Point& p) { return needless.contains(p); });
      }
    }
  }

  /// Returns how far the furthest corner has moved.
  double round(Faces& pieces, const Face& source) {
    double drift = 0;
    for_each_edge(source,
                  [&](const Point& from, const Point& /*to*/) { drift = std::max(drift, before_.drift_at(from)); });
    double most = 0;
    for_each_corner(pieces, [&](Point& corner) {
      if (std::ranges::find(source.rings[0], corner) != source.rings[0].end()) return;
      const Point rounded = context_.lattice.nearest(to_vec(corner));
      const double moved = distance(corner, rounded);
      most = std::max(most, moved);
      working_.drift[rounded] = std::max(working_.drift_at(rounded), drift + moved);
      corner = rounded;
    });
    return most;
  }

  const RepairContext& context_;
  WorkingShell& working_;
  const History before_{.drift = working_.drift};
  Step step_;
  Faces sources_;  ///< the draft's, and then the tool's
  Mesh mesh_;
  Index first_tool_ = 0;
  std::vector<Index> face_of_;
  std::vector<std::array<Chain, 2>> outlines_;  ///< of what is kept of each face, and of what is turned
  std::vector<Hidden> hidden_;
  std::vector<double> lost_;
};

}  // namespace

bool carve(const RepairContext& context, WorkingShell& working, std::span<const Face> tool, Step step,
           bool keeps_inverted) {
  return Carving(context, working, tool, step).run(keeps_inverted);
}

bool unite_bodies(WorkingShell& working, const StepInput& at) {
  return at.must_be_closed && carve(at.context, working, {}, Step::unite, at.strategy.keeps_inverted);
}

}  // namespace v3d::repair
