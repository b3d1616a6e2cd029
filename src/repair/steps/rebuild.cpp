#include "repair/chain.h"
#include "repair/inner_rings.h"
#include "repair/overlay.h"
#include "repair/steps/steps.h"

namespace v3d::repair {
namespace {

/// What the rings of a face enclose.
struct Region {
  Faces faces;
  double cut_off = 0;  ///< the area of its holes that is not in its outer ring
};

/// The area within the first ring and none of the others. In a shell, a lobe that the ring runs around the other way
/// stays turned, since its edges are those of its neighbours.
Region region_of(const RepairContext& context, const Face& face, bool keeps_edges) {
  std::array<std::vector<Corners>, 2> cells;
  std::array<Vec3, 2> normals{};
  Region region;
  for (const auto& [corners, windings] : overlay_in_plane({&face, 1}, context.checks.deadline)) {
    const bool is_in_hole = std::any_of(windings.begin() + 1, windings.end(), [](int w) { return w != 0; });
    if (is_in_hole == (windings[0] != 0)) continue;
    if (is_in_hole) {
      region.cut_off += area(corners);
      continue;
    }
    const size_t side = windings[0] > 0 ? 0 : 1;
    cells[side].push_back(corners);
    normals[side] = normals[side] + area_vector(corners);
  }
  const size_t larger = length(normals[0]) >= length(normals[1]) ? 0 : 1;
  for (const size_t side : {larger, 1 - larger}) {
    const bool is_forward = (keeps_edges ? side : larger) == 0;
    Chain outline;
    for (const Corners& c : cells[side]) outline.add(is_forward ? c : Corners{c[0], c[2], c[1]});
    append(region.faces, outline.faces(normals[side] * (is_forward ? 1.0 : -1.0), face.origin));
  }
  return region;
}

/// Each with the holes that it is given, and its fault.
using FacesToRebuild = std::map<FaceIndex, std::pair<Face, Code>>;

/// The rings of a face that is far from flat may cross in its plane alone. It is cut instead, if it has no holes.
bool is_to_be_rebuilt(const StepInput& at, const Face& face, Code code) {
  if (code < Code::ring_self_intersection || code == Code::non_planar_polygon_normals_deviation) return false;
  if (code != Code::non_planar_polygon_distance_plane) return true;
  return (face.rings.size() > 1 || at.strategy.cuts_again) && at.context.triangles(face).empty();
}

/// A window across two polygons of one wall is a hole in both.
void pass_holes_on(const RepairContext& context, const ShellMesh& mesh, FaceIndex index, Code code,
                   FacesToRebuild& outlines) {
  const Face& face = mesh[index];
  const double flatness = std::max(context.coincidence_tol, context.on_grid(context.settings.planarity_d2p_tol));
  for (const Ring& hole : std::span(face.rings).subspan(1)) {
    if (region_of(context, {{face.rings[0], hole}}, false).cut_off == 0) continue;
    const Box box = box_of(hole).grown(flatness);
    for (const FaceIndex other : mesh.faces()) {
      const Face& neighbour = mesh[other];
      if (other == index || !box.meets(mesh.box(other)) || !lies_in_plane_of(hole, neighbour, flatness) ||
          dot(area_vector(neighbour), area_vector(face.rings[0])) <= 0)
        continue;
      Face holed = neighbour;
      holed.rings.push_back(hole);
      const double loss = area(neighbour) - area(region_of(context, holed, false).faces);
      if (loss <= context.coincidence_tol * perimeter(hole) / 4) continue;
      // A pane fills its hole, and is not what the hole reaches into.
      if (area(neighbour) - loss <= context.coincidence_tol * perimeter(neighbour.rings[0])) continue;
      outlines.try_emplace(other, neighbour, code).first->second.first.rings.push_back(hole);
    }
  }
}

Faces rebuilt(WorkingShell& shell, const StepInput& at, FaceIndex index, Face outline, Code code) {
  const Face& old = shell.mesh[index];
  // A hole that repeats the outer ring is a copy of it, and does not say that nothing is there.
  const auto repeats_outer_ring = [&](const Ring& ring) { return std::ranges::is_permutation(ring, old.rings[0]); };
  outline.rings.erase(std::remove_if(outline.rings.begin() + 1, outline.rings.end(), repeats_outer_ring),
                      outline.rings.end());
  Faces faces = region_of(at.context, outline, at.constraints.must_be_closed()).faces;
  // Rings that were given in the wrong order.
  const auto largest = std::ranges::max_element(outline.rings, {}, [](const Ring& r) { return area(r); });
  if (faces.empty() && largest != outline.rings.begin()) {
    std::iter_swap(largest, outline.rings.begin());
    faces = region_of(at.context, outline, at.constraints.must_be_closed()).faces;
  }
  shell.record(Step::rebuild, index, code).moved = round_to_lattice(at.context, faces);
  return faces;
}

}  // namespace

bool rebuild_polygons(WorkingShell& shell, const StepInput& at) {
  FacesToRebuild outlines;
  for (const auto& [index, code] : faces_named(at.faults)) {
    if (!is_to_be_rebuilt(at, shell.mesh[index], code)) continue;
    outlines.try_emplace(index, shell.mesh[index], code);
    if (shell.mesh[index].rings.size() > 1) pass_holes_on(at.context, shell.mesh, index, code, outlines);
  }
  for (const auto& [index, outline] : outlines)
    shell.mesh.replace(index, rebuilt(shell, at, index, outline.first, outline.second));
  return !outlines.empty();
}

bool restore_inner_rings(WorkingShell& shell, const StepInput& at) {
  if (!at.constraints.must_be_closed() || shell.mesh.components().size() < 2) return false;
  bool has_changed = false;
  for (const auto& [face, rings] : inner_rings_written_as_faces(shell.mesh, at.context.hairline())) {
    shell.record(Step::rebuild, face);
    Face holed = shell.mesh[face];
    for (const FaceIndex ring : rings) {
      holed.rings.push_back(shell.mesh[ring].rings[0]);
      shell.mesh.remove(ring);
    }
    shell.mesh.replace(face, {std::move(holed)});
    has_changed = true;
  }
  return has_changed;
}

}  // namespace v3d::repair
