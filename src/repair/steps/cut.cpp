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
  const auto if_turned = [&](const Vec3& other, std::optional<size_t> /*edge*/) {
    return dot(normal, other) <= 0 ? dear : 0;
  };
  return span_of(context, face.rings[0], if_turned).triangles;
}

/// The lower the better: a faulty piece counts for more than any number of sound ones.
std::pair<size_t, size_t> rank_of(const RepairContext& context, const Faces& pieces) {
  return {pieces.empty() ? no_index : context.faults(pieces, PrimitiveType::multi_surface).size(), pieces.size()};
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

bool replace_by_pieces(WorkingShell& working, std::map<Index, Faces> pieces, const std::map<Index, Code>& codes) {
  std::erase_if(pieces, [](const auto& entry) { return entry.second.size() < 2; });
  for (const auto& [index, faces] : pieces) {
    StepRecord& note =
        working.steps.emplace_back(StepRecord{Step::cut, working.faces[index].origin, middle(working.faces[index])});
    if (codes.contains(index)) note.code = codes.at(index);
  }
  const bool has_changed = !pieces.empty();
  working.replace(std::move(pieces));
  return has_changed;
}

}  // namespace

bool cut_warped_faces(WorkingShell& working, const StepInput& at) {
  const RepairContext& context = at.context;
  const std::map<Index, Code> named = faces_named(at.errors);
  std::map<Index, Faces> pieces;
  for (const auto& [index, code] : named) {
    if (code != Code::non_planar_polygon_distance_plane && code != Code::non_planar_polygon_normals_deviation) continue;
    const Face& face = working.faces[index];
    Faces one = flat_faces(context, spanned(context, face), face.origin);
    Faces other = flat_faces(context, context.triangles(face), face.origin);
    const auto rank = rank_of(context, one);
    const auto other_rank = rank_of(context, other);
    const bool is_better = rank <= other_rank;
    pieces[index] = std::move(is_better != (at.strategy.cuts_again && rank.first == other_rank.first) ? one : other);
  }
  return replace_by_pieces(working, std::move(pieces), named);
}

// A face within the tolerance of planarity may still fold through its neighbour, by the way that it is triangulated.
bool cut_colliding_faces(WorkingShell& working, const StepInput& at) {
  if (!at.strategy.cuts_again || at.errors[0].code != Code::shell_self_intersection) return false;
  const std::map<Index, Code> named = faces_named(at.errors);
  std::map<Index, Faces> pieces;
  for (const auto& [index, code] : named) {
    const Face& face = working.faces[index];
    if (fit_plane(face.rings[0]).is_exact()) continue;
    Faces triangles;
    for (const Corners& c : spanned(at.context, face)) triangles.push_back({{{c.begin(), c.end()}}, face.origin});
    WorkingShell trial{{}, working.faces};
    trial.replace({{index, triangles}});
    const Errors left = at.context.faults(trial.faces, PrimitiveType::composite_surface);
    if (!triangles.empty() && (left.empty() || (left[0].code == code && left.size() < at.errors.size())))
      return replace_by_pieces(working, {{index, triangles}}, named);
  }
  return false;
}

// Then that edge is one that two sheets share, and can be parted.
bool cut_along_contacts(WorkingShell& working, const StepInput& at) {
  std::map<Index, Faces> pieces;
  for (const Error& error : at.errors) {
    if (error.code != Code::shell_self_intersection || !error.other) continue;
    const Index one = error.place.face.index;
    const Index other = error.other->face.index;
    for (const auto& [index, touching] : {std::pair{one, other}, {other, one}}) {
      Faces& halves = pieces[index];
      const Face& face = working.faces[index];
      for_each_edge(working.faces[touching], [&](const Point& from, const Point& to) {
        if (halves.empty()) halves = halves_of(at.context, face, from, to);
      });
    }
  }
  return replace_by_pieces(working, std::move(pieces), {});
}

bool cut_around_holes(WorkingShell& working, const StepInput& at) {
  std::map<Index, Faces> pieces;
  for (Index index = 0; index < working.faces.size() && !at.context.capacity.holes; ++index) {
    const Face& face = working.faces[index];
    if (face.rings.size() > 1) pieces[index] = flat_faces(at.context, at.context.triangles(face), face.origin);
  }
  return replace_by_pieces(working, std::move(pieces), {});
}

}  // namespace v3d::repair
