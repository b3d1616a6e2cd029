#include "check/consequent_faults.h"

#include <algorithm>
#include <map>

#include "model/lists.h"

namespace v3d {
namespace {

using Soundness = PolygonStatus::Soundness;

/// It takes this many faces to enclose anything.
constexpr Index fewest_faces = 4;

/// Requires both in ascending order. The time is that of the shorter, since one face may have most of a shell's edges.
template <class Item>
bool share_an_item(const std::vector<Item>& a, const std::vector<Item>& b) {
  if (a.size() > b.size()) return share_an_item(b, a);
  return std::ranges::any_of(a, [&](Item item) { return std::ranges::binary_search(b, item); });
}

}  // namespace

std::vector<FaceIndex> faces_ending_astray(const PreparedShell& shell) {
  if (!shell.owner().rings_repeat_first) return {};
  List<VertexIndex, Index> uses(shell.vertices().size());
  std::vector<std::pair<FaceIndex, VertexIndex>> open_ends;
  for (const FaceIndex face : shell.faces()) {
    for (const RingIndex index : shell.given(face).rings) {
      const auto ring = shell.ring(index);
      for (const VertexIndex vertex : ring) ++uses[vertex];
      if (ring.size() >= 3 && ring.front() != ring.back()) open_ends.emplace_back(face, ring.back());
    }
  }
  std::vector<FaceIndex> faces;
  for (const auto& [face, end] : open_ends) {
    if (uses[end] == 1) faces.push_back(face);
  }
  return faces;
}

ConsequentFaults::ConsequentFaults(const PreparedShell& shell, const std::vector<FaceIndex>& warped)
    : shell_(shell),
      warped_(warped),
      faces_(shell.faces().count),
      vertex_in_doubt_(shell.vertices().size()),
      topology_(without_copies()),
      sheets_(topology_.components(Topology::Joint::manifold_edge)),
      pieces_(topology_.components(Topology::Joint::edge)),
      main_sheet_(faces_.size()) {
  REQUIRE(std::ranges::is_sorted(warped));
  mark_faces_in_doubt();
  const Topology::Components touching = topology_.components(Topology::Joint::vertex);
  for (const FaceIndex face : faces_.indices()) {
    if (!pieces_.of[face]) continue;
    faces_[touching.of[face]].names_a_sure_piece |= !faces_[face].is_in_doubt;
    FaceIndex& main = main_sheet_[pieces_.of[face]];
    if (!main || sheets_.sizes[face] > sheets_.sizes[main]) main = face;
  }
  if (has_face_in_doubt_ || !warped.empty()) list_contacts();
  loose_edges_ = loose_edges();
}

Topology ConsequentFaults::without_copies() {
  const Topology& given = shell_.topology();
  using Lines = std::vector<std::pair<VertexIndex, VertexIndex>>;
  std::map<Lines, std::pair<FaceIndex, Lines>> seen;
  for (const FaceIndex face : faces_.indices()) {
    Lines directed;
    bool may_be_copy = false;
    for (const EdgeIndex edge : given.edges_of(face)) {
      directed.emplace_back(given.edges()[edge].from, given.edges()[edge].to);
      may_be_copy |= !given.is_boundary(edge) && !given.joins_two(edge);
    }
    if (!may_be_copy) continue;
    Lines lines = directed;
    for (auto& [from, to] : lines) {
      if (to < from) std::swap(from, to);
    }
    std::ranges::sort(lines);
    std::ranges::sort(directed);
    const auto [first, is_new] = seen.try_emplace(std::move(lines), face, directed);
    faces_[face].is_copy = !is_new;
    faces_[first->second.first].is_two_sided |= first->second.second != directed;
  }
  return given.without([&](FaceIndex face) { return is_copy(face); });
}

void ConsequentFaults::mark_faces_in_doubt() {
  for (const FaceIndex face : faces_ending_astray(shell_)) faces_[face].is_in_doubt = true;
  for (const FaceIndex face : faces_.indices()) {
    const Soundness shape = shell_.status(face).shape;
    faces_[face].is_in_doubt |= shape == Soundness::crossing_ring || shape == Soundness::rings_conflict;
    has_face_in_doubt_ |= faces_[face].is_in_doubt;
    for (const RingIndex index : shell_.given(face).rings) {
      const auto ring = shell_.ring(index);
      const bool is_closed = shell_.owner().rings_repeat_first && ring.size() > 1 && ring.front() == ring.back();
      const bool is_short = !ring.empty() && ring.size() < (is_closed ? 4 : 3);
      if (is_short) short_rings_.emplace(std::ranges::min(ring), std::ranges::max(ring));
      if (!is_short && !faces_[face].is_in_doubt) continue;
      for (const VertexIndex vertex : ring) vertex_in_doubt_[vertex] = true;
    }
  }
}

void ConsequentFaults::list_contacts() {
  for (const FaceIndex face : faces_.indices()) {
    Contacts found;
    for (const EdgeIndex edge : topology_.edges_of(face)) {
      found.vertices.push_back(topology_.edges()[edge].from);
      const FaceIndex neighbour = topology_.edges()[topology_.around(edge)].face;
      if (faces_[neighbour].is_in_doubt) found.neighbours_in_doubt.push_back(neighbour);
    }
    contacts_.add({as_set(std::move(found.vertices)), as_set(std::move(found.neighbours_in_doubt))});
  }
}

LooseEdges ConsequentFaults::loose_edges() const {
  std::vector<LooseEdges::Line> lines;
  for (const EdgeIndex edge : topology_.edges().indices()) {
    const FaceIndex face = topology_.edges()[edge].face;
    if (!topology_.is_boundary(edge) && !faces_[face].is_in_doubt) continue;
    const auto [from, to] = ends_of(edge);
    lines.push_back({from, to, pieces_.of[face]});
  }
  return LooseEdges(std::move(lines));
}

std::pair<Vec3, Vec3> ConsequentFaults::ends_of(EdgeIndex edge) const {
  return {to_vec(shell_.vertices()[topology_.edges()[edge].from]),
          to_vec(shell_.vertices()[topology_.edges()[edge].to])};
}

bool ConsequentFaults::is_stray(FaceIndex face) const {
  const FaceIndex sheet = sheets_.of[face];
  return sheet && sheet != sheets_.largest && sheets_.sizes[sheet] < fewest_faces;
}

bool ConsequentFaults::lies_on_main_sheet(FaceIndex face) const {
  return !is_stray(face) && sheets_.of[face] == main_sheet_[pieces_.of[face]];
}

bool ConsequentFaults::cover_edge(const Topology& given, EdgeIndex non_manifold) const {
  size_t sure = 0;
  EdgeIndex edge = non_manifold;
  do {
    sure += faces_[given.edges()[edge].face].is_in_doubt ? 0 : 1;
    edge = given.around(edge);
  } while (edge != non_manifold);
  return sure <= 2;
}

/// As when two of its corners have changed places, or one of its rings belongs elsewhere.
bool ConsequentFaults::is_made_by_one_face(const Topology::Hole& hole) const {
  if (!std::ranges::all_of(hole.vertices, [&](VertexIndex vertex) { return vertex_in_doubt_[vertex]; })) return false;
  std::vector<FaceIndex> around;
  for (const EdgeIndex edge : hole.edges) around.push_back(topology_.edges()[edge].face);
  return std::ranges::any_of(as_set(std::move(around)), [&](FaceIndex face) {
    const auto is_its_own = [&](VertexIndex vertex) {
      return std::ranges::binary_search(contacts_[face].vertices, vertex);
    };
    return faces_[face].is_in_doubt && std::ranges::all_of(hole.vertices, is_its_own);
  });
}

/// A ring with too few points may be all that is left of the face that closed it.
bool ConsequentFaults::has_lost_face(const Topology::Hole& hole) const {
  const std::vector<VertexIndex> vertices = as_set(hole.vertices);
  return std::ranges::any_of(vertices, [&](VertexIndex vertex) {
    const auto [first, last] = short_rings_.equal_range(vertex);
    return std::any_of(first, last,
                       [&](const auto& ring) { return std::ranges::binary_search(vertices, ring.second); });
  });
}

/// Only a crack parts it from the boundary of a loose piece.
bool ConsequentFaults::has_lid(const Topology::Hole& hole) const {
  return std::ranges::all_of(hole.edges, [&](EdgeIndex edge) {
    const auto [from, to] = ends_of(edge);
    return loose_edges_.are_near((from + to) * 0.5, pieces_.of[topology_.edges()[edge].face]);
  });
}

bool ConsequentFaults::cover_hole(const Topology::Hole& hole) const {
  const auto is_main = [&](EdgeIndex edge) { return lies_on_main_sheet(topology_.edges()[edge].face); };
  return std::ranges::none_of(hole.edges, is_main) || is_made_by_one_face(hole) || has_lost_face(hole) || has_lid(hole);
}

bool ConsequentFaults::cover_collision(FaceIndex a, FaceIndex b, const Vec3& where) const {
  if (is_stray(a) || is_stray(b) || faces_[a].is_in_doubt || faces_[b].is_in_doubt) return true;
  // As walls do that stand on a floor whose ring crosses itself.
  if (has_face_in_doubt_ && share_an_item(contacts_[a].neighbours_in_doubt, contacts_[b].neighbours_in_doubt))
    return true;
  // Sheets that share a non-manifold edge are rebuilt when that is mended.
  if (pieces_.of[a] == pieces_.of[b] && sheets_.of[a] != sheets_.of[b]) return true;
  // Along a crack, or a face without area, neighbours touch in edges that they do not share.
  if (loose_edges_.are_near(where)) return true;
  // A warped face that is cut up in another way may clear its neighbour.
  if (!std::ranges::binary_search(warped_, a) && !std::ranges::binary_search(warped_, b)) return false;
  return share_an_item(contacts_[a].vertices, contacts_[b].vertices);
}

}  // namespace v3d
