#include "repair/edges.h"
#include "repair/space.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

void turn(WorkingShell& working, std::span<const Index> faces, Code code) {
  for (const Index index : faces) reverse(working.faces[index]);
  // A whole shell is one change.
  for (const Index index : code == Code::wrong_orientation_shell ? faces.first(1) : faces) {
    const Face& face = working.faces[index];
    if (face.origin)
      working.steps.push_back({.step = Step::turn, .polygon = face.origin, .location = middle(face), .code = code});
  }
}

/// The faces of a patch that run against the greater part of its area; none if it has only one side.
std::vector<Index> minority_of(const WorkingShell& working, const EdgeUses& edges, Index first) {
  std::map<Index, bool> is_turned{{first, false}};
  std::array<std::vector<Index>, 2> sides;
  std::array<double, 2> areas{};
  bool has_two_sides = true;
  for (std::vector<Index> pending{first}; !pending.empty();) {
    const Index face = pending.back();
    pending.pop_back();
    const bool turned = is_turned[face];
    sides[turned ? 1 : 0].push_back(face);
    areas[turned ? 1 : 0] += area(working.faces[face]);
    for_each_edge(working.faces[face], [&](const Point& from, const Point& to) {
      const auto found = edges.find(std::minmax(from, to));
      if (found == edges.end() || found->second.size() != 2) return;
      const Uses& uses = found->second;
      const bool wanted = turned != (uses[0].is_forward == uses[1].is_forward);
      const auto [entry, is_new] = is_turned.emplace(uses[uses[0].face == face ? 1 : 0].face, wanted);
      if (is_new) pending.push_back(entry->first);
      has_two_sides &= entry->second == wanted;
    });
  }
  return has_two_sides ? sides[areas[1] <= areas[0] ? 1 : 0] : std::vector<Index>{};
}

/// Whether turning a patch brings the edges that it shares with other sheets nearer to balance.
bool runs_against_other_sheets(const EdgeUses& edges, std::span<const Index> patch) {
  int gain = 0;
  for (const auto& [edge, uses] : edges) {
    if (uses.size() < 4 || is_open(uses)) continue;
    int all = 0;
    int own = 0;
    for (const Use& use : uses) {
      all += use.is_forward ? 1 : -1;
      if (std::ranges::binary_search(patch, use.face)) own += use.is_forward ? 1 : -1;
    }
    gain += std::abs(all) - std::abs(all - 2 * own);
  }
  return gain > 0;
}

bool is_all_within(const RepairContext& context, const Faces& faces, const Faces& closed) {
  if (!box_of(faces).meets(box_of(closed))) return false;
  const Space space(context, closed);
  bool is_within = true;
  for_each_corner(faces,
                  [&](const Point& p) { is_within = is_within && space.holds(to_vec(p), context.coincidence_tol); });
  return is_within;
}

}  // namespace

bool turn_holes(WorkingShell& working, const StepInput& at) {
  const size_t before = working.steps.size();
  for (const auto& [index, code] : faces_named(at.errors)) {
    Face& face = working.faces[index];
    if (code != Code::orientation_rings_same && code != Code::non_planar_polygon_distance_plane) continue;
    for (Ring& hole : std::span(face.rings).subspan(1)) {
      if (dot(area_vector(hole), area_vector(face.rings[0])) <= 0) continue;
      reverse(hole);
      working.steps.push_back({.step = Step::turn,
                               .polygon = face.origin,
                               .location = to_vec(hole[0]),
                               .code = Code::orientation_rings_same});
    }
  }
  return working.steps.size() > before;
}

bool turn_faces(WorkingShell& working, const StepInput& at) {
  if (at.context.settings.ignores(Code::polygon_wrong_orientation)) return false;
  const EdgeUses edges = uses_of_edges(working.faces);
  FaceSets patches = patches_of(edges, working.faces.size());
  std::vector<Index> wrong;
  for (const auto& patch : patches) std::ranges::copy(minority_of(working, edges, patch[0]), std::back_inserter(wrong));
  if (wrong.empty()) {
    std::ranges::stable_sort(patches, {}, [](const auto& patch) { return patch.size(); });
    const auto found =
        std::ranges::find_if(patches, [&](const auto& p) { return runs_against_other_sheets(edges, p); });
    if (found != patches.end()) wrong = *found;
  }
  turn(working, wrong, Code::polygon_wrong_orientation);
  return !wrong.empty();
}

// One that is within another is a cavity.
bool turn_bodies(WorkingShell& working, const StepInput& at) {
  if (!at.must_be_closed) return false;
  const FaceSets bodies = components_of(uses_of_edges(working.faces), working.faces.size());
  std::vector<std::pair<double, Faces>> all;
  for (const auto& body : bodies) {
    Faces faces = faces_among(working.faces, body);
    all.emplace_back(volume(faces), std::move(faces));
  }
  bool has_changed = false;
  for (size_t i = 0; i < bodies.size(); ++i) {
    const auto& [size, faces] = all[i];
    const auto holds_it = [&, own = size, &own_faces = faces](const auto& other) {
      return std::abs(other.first) > -own && is_all_within(at.context, own_faces, other.second);
    };
    if (size >= -at.context.coincidence_tol * area(faces) / 100 || std::ranges::any_of(all, holds_it)) continue;
    turn(working, bodies[i], Code::wrong_orientation_shell);
    has_changed = true;
  }
  return has_changed;
}

}  // namespace v3d::repair
