#include "geometry/polygon/plane.h"
#include "repair/steps/spanning.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// The other way to cut a face than by the triangles of the checks. It finds the upright strips of a bent wall, and
/// needs no plane in which the ring is simple.
std::vector<Corners> spanned(const RepairContext& context, const Face& face) {
  constexpr size_t longest = 200;
  if (face.rings.size() > 1 || face.rings[0].size() > longest) return {};
  const Vec3 normal = area_vector(face);
  const double dear = 1000 * std::pow(perimeter(face.rings[0]), 2);
  const auto if_turned = [&](const Vec3& other, size_t /*from*/, size_t /*to*/) {
    return dot(normal, other) <= 0 ? dear : 0;
  };
  return span_of(context, face.rings[0], if_turned).triangles;
}

/// The faulty pieces, those whose slope does not fit the label, and all. The lower the better, in that order.
using Rank = std::array<size_t, 3>;

Rank rank_of(const RepairContext& context, const Face& face, const Faces& pieces) {
  const Vec3 normal = area_vector(face);
  const size_t mislabelled =
      std::ranges::count_if(pieces, [&](const Face& piece) { return context.breaks_label(piece, normal); });
  return {pieces.empty() ? no_index : context.faults(pieces, PrimitiveType::multi_surface).size(), mislabelled,
          pieces.size()};
}

/// None unless the segment is a diagonal within its outer ring.
Faces halves_of(const RepairContext& context, const Face& face, const Point& from, const Point& to) {
  Ring ring = face.rings[0];
  if (std::ranges::count(ring, from) == 0) return {};
  std::rotate(ring.begin(), std::ranges::find(ring, from), ring.end());
  const auto end = std::ranges::find(ring, to);
  if (end - ring.begin() < 2 || ring.end() - end < 2) return {};
  Faces halves{{{Ring(ring.begin(), end + 1)}, face.origin}, {{Ring(end, ring.end())}, face.origin}};
  halves[1].rings[0].push_back(from);
  const Vec3 normal = area_vector(ring);
  for (const Ring& hole : std::span(face.rings).subspan(1))
    halves[surrounds(halves[0].rings[0], normal, middle({{hole}})) ? 0 : 1].rings.push_back(hole);
  const auto is_sound = [&](const Face& half) { return dot(area_vector(half), normal) > 0 && context.is_valid(half); };
  return std::ranges::all_of(halves, is_sound) ? halves : Faces();
}

/// A face that would be one piece, or none, stays.
bool replace_by_pieces(WorkingShell& shell, FaceIndex face, Faces pieces, std::optional<Code> code = {}) {
  if (pieces.size() < 2) return false;
  shell.record(Step::cut, face, code);
  shell.mesh.replace(face, std::move(pieces));
  return true;
}

}  // namespace

bool cut_warped_faces(WorkingShell& shell, const StepInput& at) {
  const RepairContext& context = at.context;
  bool has_changed = false;
  for (const auto& [index, code] : faces_named(at.faults)) {
    if (code != Code::non_planar_polygon_distance_plane && code != Code::non_planar_polygon_normals_deviation) continue;
    const Face& face = shell.mesh[index];
    Faces one = flat_faces(context, context.triangles(face), face.origin);
    const Rank rank = rank_of(context, face, one);
    // No way has fewer than two pieces, and the search for the other takes the cube of the corners.
    if (rank != Rank{0, 0, 2} || at.strategy.cuts_again || face.rings[0].size() <= 8) {
      Faces other = flat_faces(context, spanned(context, face), face.origin);
      const Rank other_rank = rank_of(context, face, other);
      const bool takes_worse = at.strategy.cuts_again && rank[0] == other_rank[0];
      if ((other_rank <= rank) != takes_worse) one = std::move(other);
    }
    has_changed |= replace_by_pieces(shell, index, std::move(one), code);
  }
  return has_changed;
}

// A face within the tolerance of planarity may still fold through its neighbour, by the way that it is triangulated.
bool cut_colliding_faces(WorkingShell& shell, const StepInput& at) {
  if (!at.strategy.cuts_again || !at.has_collisions()) return false;
  for (const auto& [index, code] : faces_named(at.faults)) {
    const Face& face = shell.mesh[index];
    if (fit_plane(face.rings[0]).is_exact()) continue;
    Faces triangles;
    for (const Corners& c : spanned(at.context, face)) triangles.push_back(face_of(c, face.origin));
    std::vector<const Face*> trial = pointers_to(triangles);
    for (const FaceIndex other : shell.mesh.faces()) {
      if (other != index) trial.push_back(&shell.mesh[other]);
    }
    const Errors left = at.context.faults(trial, PrimitiveType::composite_surface);
    if (!triangles.empty() && (left.empty() || (left[0].code == code && left.size() < at.faults.size())))
      return replace_by_pieces(shell, index, std::move(triangles), code);
  }
  return false;
}

// Then that edge is one that two sheets share, and can be parted.
bool cut_along_contacts(WorkingShell& shell, const StepInput& at) {
  std::map<FaceIndex, Faces> pieces;
  for (const MeshFault& fault : at.faults) {
    if (fault.code != Code::shell_self_intersection || !fault.other) continue;
    for (const auto& [index, touching] : {std::pair{fault.face, fault.other}, {fault.other, fault.face}}) {
      Faces& halves = pieces[index];
      const Face& face = shell.mesh[index];
      for_each_edge(shell.mesh[touching], [&](const Point& from, const Point& to) {
        if (halves.empty()) halves = halves_of(at.context, face, from, to);
      });
    }
  }
  bool has_changed = false;
  for (auto& [face, halves] : pieces) has_changed |= replace_by_pieces(shell, face, std::move(halves));
  return has_changed;
}

bool cut_around_holes(WorkingShell& shell, const StepInput& at) {
  if (at.context.capacity.holes) return false;
  bool has_changed = false;
  for (const FaceIndex index : shell.mesh.faces()) {
    const Face& face = shell.mesh[index];
    if (face.rings.size() > 1)
      has_changed |= replace_by_pieces(shell, index, flat_faces(at.context, at.context.triangles(face), face.origin));
  }
  return has_changed;
}

}  // namespace v3d::repair
