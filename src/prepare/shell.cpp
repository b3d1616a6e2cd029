#include "prepare/shell.h"

#include <algorithm>
#include <utility>

#include "geometry/polygon/flat_face.h"
#include "geometry/shell/snap.h"
#include "geometry/solid/triangulated_solid.h"
#include "system/threads.h"

namespace v3d {

Place PreparedShell::place(FaceIndex face) const {
  Place place;
  if (has_member_solids(primitive_.type)) place.solid = {solid_, primitive_.solids[solid_].id};
  if (is_volume(primitive_.type)) place.shell = {number_, given().id};
  if (face) place.face = {static_cast<int>(face.number()), std::string(owner_.id_of(given(face)))};
  return place;
}

std::span<const VertexIndex> PreparedShell::ring(RingIndex index) const {
  const KnownSoFar& known = state();
  const Range<CornerIndex> corners = owner_.rings[index];
  REQUIRE(corners.first >= known.first_corner && corners.past() - known.first_corner <= known.vertex_of.size());
  return known.vertex_of[Range<CornerIndex>{CornerIndex(corners.first - known.first_corner), corners.count}];
}

PreparedShell::KnownSoFar& PreparedShell::snap_and_classify() const {
  const auto polygons = owner_.polygons[given().polygons];
  const Range<CornerIndex> corners =
      polygons.empty()
          ? Range<CornerIndex>{}
          : owner_.corners_of({polygons[0].rings.first, polygons.back().rings.past() - polygons[0].rings.first});
  Snapped snapped =
      snap(owner_.points, owner_.corners[corners], shifted(preparation_.settings.snap_tol, owner_.frame.places));
  state_ = std::make_unique<KnownSoFar>();
  try {
    state_->first_corner = corners.first;
    state_->vertex_of = std::move(snapped.vertex_of);
    state_->mesh.vertices = std::move(snapped.vertices);
    state_->statuses.resize(polygons.size());
    in_tasks([this](size_t /*task*/, Range<FaceIndex> faces, PreparedPolygon& polygon) {
      const bool shortcuts = preparation_.settings.uses_shortcuts();
      for (const FaceIndex face : faces) {
        preparation_.deadline.check(face.number());
        if (shortcuts && classify_flat_face(face)) continue;
        add_rings(face, polygon);
        state_->statuses[face] = polygon.classify();
      }
    });
    // Now, since several threads may ask for the triangles of such faces at once.
    const auto is_inexact = [](const PolygonStatus& status) { return status.is_sound() && !status.plane.is_exact(); };
    if (std::ranges::any_of(state_->statuses, is_inexact)) make_room_for_triangles();
  } catch (...) {
    release();
    throw;
  }
  return *state_;
}

std::span<const VertexIndex> PreparedShell::only_ring(FaceIndex face) const {
  if (given(face).rings.count != 1) return {};
  const auto corners = ring(given(face).rings.first);
  if (!owner_.rings_repeat_first) return corners;
  return corners.first(!corners.empty() && corners.front() == corners.back() ? corners.size() - 1 : 0);
}

bool PreparedShell::classify_flat_face(FaceIndex face) const {
  const auto corners = only_ring(face);
  const std::optional<int> axis = view_of_flat_face(vertices(), corners);
  if (!axis) return false;
  PolygonStatus& status = state_->statuses[face];
  status.plane.exact_view = static_cast<int8_t>(*axis);
  status.most_triangles = static_cast<Index>(corners.size() - 2);
  status.shape = PolygonStatus::Soundness::sound;
  return status.is_small_ring = true;
}

void PreparedShell::in_tasks(const Work& work) const {
  state();
  in_parallel(task_count(), [this, &work](size_t task) {
    PreparedPolygon polygon = workspace();
    const auto first = static_cast<Index>(task * faces_per_task);
    work(task, {FaceIndex(first), std::min(faces_per_task, faces().count - first)}, polygon);
  });
}

void PreparedShell::add_rings(FaceIndex face, PreparedPolygon& workspace) const {
  workspace.start();
  for (const RingIndex index : given(face).rings) workspace.add_ring(ring(index), owner_.rings_repeat_first);
}

const PreparedPolygon& PreparedShell::load(FaceIndex face, PreparedPolygon& workspace) const {
  add_rings(face, workspace);
  workspace.restore(status(face));
  return workspace;
}

const Topology& PreparedShell::topology() const {
  KnownSoFar& known = state();
  if (known.topology) return *known.topology;
  Edges edges;
  edges.reserve(known.vertex_of.size());
  PreparedPolygon polygon = workspace();
  for (const FaceIndex face : faces()) {
    preparation_.deadline.check(face.number());
    if (known.statuses[face].is_small_ring && !known.statuses[face].was_mended) {
      // What the workspace would give, without loading it.
      append_ring(only_ring(face), face, edges);
    } else {
      load(face, polygon).append_edges(face, edges);
    }
  }
  return known.topology.emplace(std::move(edges), known.mesh.vertices.size(), faces().count);
}

void PreparedShell::make_room_for_triangles() const {
  KnownSoFar& known = state();
  if (!known.slots.empty()) return;
  List<FaceIndex, Range<Index>> slots(faces().count);
  Index total = 0;
  for (const FaceIndex face : faces())
    slots[face].first = std::exchange(total, total + known.statuses[face].most_triangles);
  known.mesh.triangles.resize(total);
  known.slots = std::move(slots);
}

std::span<const Triangle> PreparedShell::triangles(FaceIndex face, PreparedPolygon& workspace) const {
  KnownSoFar& known = state();
  const PolygonStatus& status = known.statuses[face];
  if (!status.is_sound()) return {};
  make_room_for_triangles();
  Range<Index>& slot = known.slots[face];
  const auto room = std::span(known.mesh.triangles).subspan(slot.first);
  if (slot.count == 0 && status.most_triangles == 1 && !status.was_mended && preparation_.settings.uses_shortcuts()) {
    const auto corners = only_ring(face);
    room[slot.count++] = {{corners[0], corners[1], corners[2]}, 0b111, face};
  }
  if (slot.count == 0) slot.count = load(face, workspace).triangulate(face, room);
  return room.first(slot.count);
}

const Mesh& PreparedShell::mesh() const {
  KnownSoFar& known = state();
  if (known.mesh_is_whole) return known.mesh;
  make_room_for_triangles();
  in_tasks([this](size_t /*task*/, Range<FaceIndex> faces, PreparedPolygon& polygon) {
    for (const FaceIndex face : faces) {
      preparation_.deadline.check(face.number());
      triangles(face, polygon);
    }
  });
  std::vector<Triangle>& all = known.mesh.triangles;
  Index total = 0;
  for (Range<Index>& slot : known.slots) {
    if (slot.first != total) std::copy(all.begin() + slot.first, all.begin() + slot.past(), all.begin() + total);
    slot.first = std::exchange(total, total + slot.count);
  }
  all.resize(total);
  known.mesh_is_whole = true;
  return known.mesh;
}

bool PreparedShell::faces_outward() const {
  if (state().mesh_is_whole || !preparation_.settings.uses_shortcuts()) return v3d::faces_outward(mesh());
  const Edges& edges = topology().edges();
  std::vector<TriangleCorners> summands;
  summands.reserve(edges.size());
  PreparedPolygon polygon = workspace();
  const Edge* first = nullptr;
  for (const Edge& edge : edges) {
    const bool starts_face = first == nullptr || first->face != edge.face;
    if (starts_face) first = &edge;
    if (status(edge.face).is_flat()) {
      if (edge.from != first->from && edge.to != first->from) summands.push_back({first->from, edge.from, edge.to});
    } else if (starts_face) {
      for (const Triangle& triangle : triangles(edge.face, polygon)) summands.push_back(triangle.corners);
    }
  }
  return v3d::faces_outward(vertices(), summands);
}

Vec3 PreparedShell::point_in(FaceIndex face) const {
  REQUIRE(status(face).shape != PolygonStatus::Soundness::collapsed);
  PreparedPolygon polygon = workspace();
  const auto made = triangles(face, polygon);
  return made.empty() ? to_vec(vertices()[ring(given(face).rings.first)[0]]) : facet(made[0]).centre();
}

}  // namespace v3d
