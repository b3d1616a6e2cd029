#include "geometry/exact/disjoint_sets.h"
#include "geometry/kernel/cgal_overlay.h"
#include "geometry/shell/self_intersection.h"
#include "repair/chain.h"
#include "repair/steps/bodies.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

class Carving {
 public:
  Carving(const RepairContext& context, WorkingShell& shell, std::span<const Face> tool, Step step)
      : context_(context), shell_(shell), step_(step), own_(shell.mesh.faces()) {
    // Of triangles that coincide, the first is kept.
    sort_most_particular_first(context, shell.mesh, own_);
    sources_ = shell.mesh.copies(own_);
    sources_.insert(sources_.end(), tool.begin(), tool.end());
    outlines_.resize(sources_.size());
  }

  bool run(bool keeps_inverted) && {
    if (!triangulate()) return false;
    const Deadline& deadline = context_.checks.deadline;
    const TrianglePairs colliding = colliding_triangles(mesh_, deadline);
    if (colliding.empty() && is_one_sheet()) return false;
    for (const Fragment& fragment : overlay_bodies(mesh_, {first_tool_, keeps_inverted}, colliding, deadline))
      take(fragment);
    ShellMesh pieces;
    std::vector<Index> source_of;
    for (Index face = 0; face < sources_.size(); ++face) {
      const Vec3 normal = area_vector(sources_[face]);
      for (Face& piece : outlines_[face].kept.faces(normal, sources_[face].origin)) pieces.add(std::move(piece));
      for (Face& piece : outlines_[face].turned.faces(normal * -1.0, sources_[face].origin))
        pieces.add(std::move(piece));
      source_of.resize(pieces.size(), face);
    }
    // Where a cut crossed the diagonal of a face, or met what is now gone, an edge has a corner and goes straight on.
    const auto is_needed = [&](const Point& vertex, FaceIndex piece) {
      return has_corner(sources_[source_of[piece.number()]], vertex);
    };
    const PointSet needless = needless_corners(pieces, context_.hairline() / 2 + 2, is_needed);
    std::vector<Faces> results(sources_.size());
    for (const FaceIndex piece : pieces.faces())
      results[source_of[piece.number()]].push_back(without_corners(pieces[piece], needless));
    bool has_changed = false;
    for (Index face = 0; face < sources_.size(); ++face) has_changed |= replace(face, std::move(results[face]));
    return has_changed;
  }

 private:
  [[nodiscard]] bool is_tool(Index face) const { return face >= own_.size(); }

  bool replace(Index face, Faces pieces) {
    const Face& source = sources_[face];
    const bool is_filling = is_tool(face) && !source.origin;
    if (is_filling ? pieces.empty() : !is_tool(face) && Chain(pieces) == Chain(source)) return false;
    StepRecord& record = shell_.record_at(step_, source);
    record.moved = round_to_lattice(context_, pieces);
    if (is_filling) record.filled = box_of(pieces);
    // What a subtraction takes is in the tool, which stays.
    if (step_ == Step::unite && source.origin)
      append(shell_.taken_out, outlines_[face].dropped.faces(area_vector(source), source.origin));
    if (!is_tool(face)) shell_.mesh.remove(own_[face]);
    for (Face& piece : pieces) shell_.mesh.add(std::move(piece));
    return true;
  }

  /// Each triangle is a face of its own to the search for collisions. Fails if the triangles are not closed.
  bool triangulate() {
    PointMap<VertexIndex> numbers;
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

  void take(const Fragment& fragment) {
    FragmentOutlines& outlines = outlines_[face_of_[fragment.triangle]];
    const auto& [a, b, c] = fragment.corners;
    if (fragment.fate == Fragment::Fate::kept) return outlines.kept.add(fragment.corners);
    if (fragment.fate == Fragment::Fate::turned) return outlines.turned.add(Corners{a, c, b});
    outlines.dropped.add(fragment.corners);
  }

  struct FragmentOutlines {
    Chain kept;
    Chain turned;
    Chain dropped;
  };

  const RepairContext& context_;
  WorkingShell& shell_;
  Step step_;
  FaceList own_;
  Faces sources_;  ///< the shell's, and then the tool's
  Mesh mesh_;
  Index first_tool_ = 0;
  std::vector<Index> face_of_;
  std::vector<FragmentOutlines> outlines_;  ///< of each source
};

}  // namespace

bool carve(const RepairContext& context, WorkingShell& shell, std::span<const Face> tool, Step step,
           bool keeps_inverted) {
  return Carving(context, shell, tool, step).run(keeps_inverted);
}

bool unite_bodies(WorkingShell& shell, const StepInput& at) {
  return at.constraints.must_be_closed() && carve(at.context, shell, {}, Step::unite, at.strategy.keeps_inverted);
}

}  // namespace v3d::repair
