#include "repair/steps/steps.h"
#include "repair/surface_index.h"

namespace v3d::repair {
namespace {

void turn_all(WorkingShell& shell, std::span<const FaceIndex> faces, Code code) {
  for (const FaceIndex face : faces) {
    // A whole shell is one change.
    if (shell.mesh[face].origin && (code != Code::wrong_orientation_shell || face == faces[0]))
      shell.record(Step::turn, face, code);
    shell.mesh.replace(face, reversed({shell.mesh[face]}));
  }
}

/// The faces of a patch that run against the greater part of its area; none if it has only one side.
FaceList minority_of(const ShellMesh& mesh, FaceIndex first, List<FaceIndex, std::optional<bool>>& is_turned) {
  is_turned[first] = false;
  std::array<FaceList, 2> sides;
  bool has_two_sides = true;
  for (FaceList pending{first}; !pending.empty();) {
    const FaceIndex face = pending.back();
    pending.pop_back();
    const bool turned = is_turned[face] == true;
    sides[turned ? 1 : 0].push_back(face);
    for (const EdgeIndex edge : mesh.edges_of(face)) {
      const Coedges& uses = mesh[edge].uses;
      if (uses.size() != 2) continue;
      const bool wanted = turned != (uses[0].is_forward == uses[1].is_forward);
      const FaceIndex other = uses[uses[0].face == face ? 1 : 0].face;
      if (!is_turned[other]) {
        is_turned[other] = wanted;
        pending.push_back(other);
      }
      has_two_sides &= is_turned[other] == wanted;
    }
  }
  return has_two_sides ? sides[mesh.area(sides[1]) <= mesh.area(sides[0]) ? 1 : 0] : FaceList();
}

/// Whether turning a patch brings the edges that it shares with other sheets nearer to balance.
bool runs_against_other_sheets(const ShellMesh& mesh, const FaceList& patch) {
  std::vector<EdgeIndex> shared;
  for (const FaceIndex face : patch) {
    std::ranges::copy_if(mesh.edges_of(face), std::back_inserter(shared),
                         [&](EdgeIndex edge) { return mesh[edge].is_non_manifold() && !mesh[edge].is_open(); });
  }
  sort_unique(shared);
  int gain = 0;
  for (const EdgeIndex edge : shared) {
    int own = 0;
    for (const Coedge& use : mesh[edge].uses) {
      if (std::ranges::binary_search(patch, use.face)) own += use.is_forward ? 1 : -1;
    }
    gain += std::abs(mesh[edge].balance()) - std::abs(mesh[edge].balance() - 2 * own);
  }
  return gain > 0;
}

/// A small piece of the mesh that hangs on no edge of the rest still faces as the other pieces of its polygons do, such
/// as the two halves of a ring that crossed itself.
FaceList piece_against_its_polygons(const ShellMesh& mesh) {
  std::vector<FaceList> components = mesh.components();
  std::ranges::stable_sort(components, std::greater(), [&](const FaceList& faces) { return mesh.area(faces); });
  std::map<PolygonIndex, Vec3> normals;
  for (const FaceList& component : components) {
    double agreement = 0;
    for (const FaceIndex face : component) {
      if (const auto known = normals.find(mesh[face].origin); known != normals.end())
        agreement += mesh.area(face) * dot(mesh.normal(face), known->second);
    }
    if (agreement < -0.9 * mesh.area(component)) return component;
    for (const FaceIndex face : component) {
      if (mesh[face].origin) normals.emplace(mesh[face].origin, mesh.normal(face));
    }
  }
  return {};
}

bool is_all_within(const RepairContext& context, const Faces& faces, const Faces& closed) {
  const SurfaceIndex space(context, pointers_to(closed));
  bool is_within = true;
  for_each_corner(faces,
                  [&](const Point& p) { is_within = is_within && space.holds(to_vec(p), context.coincidence_tol); });
  return is_within;
}

}  // namespace

bool turn_holes(WorkingShell& shell, const StepInput& at) {
  const size_t before = shell.steps.size();
  for (const auto& [index, code] : faces_named(at.faults)) {
    if (code != Code::orientation_rings_same && code != Code::non_planar_polygon_distance_plane) continue;
    Face face = shell.mesh[index];
    for (Ring& hole : std::span(face.rings).subspan(1)) {
      if (dot(area_vector(hole), area_vector(face.rings[0])) <= 0) continue;
      reverse(hole);
      shell.record(Step::turn, index, Code::orientation_rings_same).location = to_vec(hole[0]);
    }
    if (face.rings != shell.mesh[index].rings) shell.mesh.replace(index, {std::move(face)});
  }
  return shell.steps.size() > before;
}

bool turn_faces(WorkingShell& shell, const StepInput& at) {
  const ShellMesh& mesh = shell.mesh;
  if (at.context.settings.ignores(Code::polygon_wrong_orientation)) return false;
  if (!mesh.has_misoriented_edge() && !mesh.has_non_manifold_edge()) {
    const FaceList piece = mesh.has_open_edge() ? piece_against_its_polygons(mesh) : FaceList();
    turn_all(shell, piece, Code::polygon_wrong_orientation);
    return !piece.empty();
  }
  std::vector<FaceList> patches = mesh.patches();
  List<FaceIndex, std::optional<bool>> is_turned(mesh.past_faces().number());
  FaceList wrong;
  for (const FaceList& patch : patches) append(wrong, minority_of(mesh, patch[0], is_turned));
  if (wrong.empty()) {
    std::ranges::stable_sort(patches, {}, [](const FaceList& patch) { return patch.size(); });
    const auto found =
        std::ranges::find_if(patches, [&](const FaceList& one) { return runs_against_other_sheets(mesh, one); });
    if (found != patches.end()) wrong = *found;
  }
  turn_all(shell, wrong, Code::polygon_wrong_orientation);
  return !wrong.empty();
}

// One that is within another is a cavity.
bool turn_bodies(WorkingShell& shell, const StepInput& at) {
  if (!at.constraints.must_be_closed()) return false;
  struct Measured {
    FaceList indices;
    Faces faces;
    double size;
    Box box;
  };
  std::vector<Measured> bodies;
  for (FaceList& indices : shell.mesh.components()) {
    Faces faces = shell.mesh.copies(indices);
    const double size = volume(faces);
    const Box box = box_of(faces);
    bodies.push_back({std::move(indices), std::move(faces), size, box});
  }
  bool has_changed = false;
  for (const Measured& body : bodies) {
    const auto holds_it = [&](const Measured& other) {
      return std::abs(other.size) > -body.size && other.box.meets(body.box) &&
             is_all_within(at.context, body.faces, other.faces);
    };
    if (body.size >= -at.context.coincidence_tol * area(body.faces) / 100 || std::ranges::any_of(bodies, holds_it))
      continue;
    turn_all(shell, body.indices, Code::wrong_orientation_shell);
    has_changed = true;
  }
  return has_changed;
}

}  // namespace v3d::repair
