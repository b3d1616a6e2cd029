#include "repair/shell_mesh.h"

#include <utility>

#include "geometry/shell/snap.h"

namespace v3d::repair {

int MeshEdge::balance() const {
  return sum_over(uses, [](const Coedge& use) { return use.is_forward ? 1 : -1; });
}

ShellMesh::ShellMesh(Faces faces) {
  size_t corners = 0;
  for_each_corner(faces, [&](const Point& /*corner*/) { ++corners; });
  slots_.reserve(faces.size());
  edges_.reserve(corners / 2);
  vertices_.reserve(corners / 3);
  index_vertices(corners / 2);
  for (Face& face : faces) add(std::move(face));
}

FaceList ShellMesh::faces() const {
  FaceList all;
  all.reserve(size_);
  for (const FaceIndex face : slots_.indices()) {
    if (has(face)) all.push_back(face);
  }
  return all;
}

Faces ShellMesh::copies(std::span<const FaceIndex> chosen) const {
  return transformed(chosen, [&](FaceIndex face) { return slots_[face].face; });
}

double ShellMesh::area(std::span<const FaceIndex> chosen) const {
  return sum_over(chosen, [&](FaceIndex face) { return area(face); });
}

BoxTree ShellMesh::tree_of(std::span<const FaceIndex> chosen, double margin) const {
  return BoxTree(transformed(chosen, [&](FaceIndex face) { return box(face).grown(margin); }));
}

std::vector<EdgeIndex> ShellMesh::open_edges() const {
  std::vector<EdgeIndex> found;
  if (open_ == 0) return found;
  for (const EdgeIndex edge : edges()) {
    if (edges_[edge].is_open()) found.push_back(edge);
  }
  return found;
}

std::span<const EdgeIndex> ShellMesh::edges_at(const Point& vertex) const {
  const VertexIndex found = find_vertex(vertex);
  if (!found) return {};
  const auto& around = vertices_[found].edges;
  return {around.data(), around.size()};
}

FaceList ShellMesh::faces_at(const Point& vertex) const {
  FaceList found;
  for (const EdgeIndex edge : edges_at(vertex)) {
    for (const Coedge& use : edges_[edge].uses) found.push_back(use.face);
  }
  sort_unique(found);
  return found;
}

// From the end with fewer edges, since the other may be the tip of a large fan.
EdgeIndex ShellMesh::find_edge(VertexIndex one, VertexIndex other) const {
  if (vertices_[one].edges.size() > vertices_[other].edges.size()) std::swap(one, other);
  const Point& far = vertices_[other].point;
  for (const EdgeIndex edge : vertices_[one].edges) {
    if (is_same(edges_[edge].ends.first, far) || is_same(edges_[edge].ends.second, far)) return edge;
  }
  return {};
}

EdgeIndex ShellMesh::edge_between(const Point& one, const Point& other) const {
  const VertexIndex from = find_vertex(one);
  const VertexIndex to = find_vertex(other);
  if (!from || !to || from == to) return {};
  const EdgeIndex edge = find_edge(from, to);
  return edge && !edges_[edge].uses.empty() ? edge : EdgeIndex();
}

Ring ShellMesh::vertices() const {
  Ring points;
  points.reserve(vertices_.size());
  for (const MeshVertex& vertex : vertices_) {
    if (std::ranges::any_of(vertex.edges, [&](EdgeIndex edge) { return !edges_[edge].uses.empty(); }))
      points.push_back(vertex.point);
  }
  return points;
}

std::vector<FaceList> ShellMesh::joined_by(size_t most_uses) const {
  DisjointSets<FaceIndex> sets(slots_.size());
  for (const MeshEdge& edge : edges_) {
    for (size_t i = 1; i < edge.uses.size() && edge.uses.size() <= most_uses; ++i)
      sets.join(edge.uses[0].face, edge.uses[i].face);
  }
  return groups_of(faces(), sets);
}

VertexIndex ShellMesh::find_vertex(const Point& point) const {
  return vertex_table_.find(hash_of(point), [&](VertexIndex known) { return vertices_[known].point == point; });
}

VertexIndex ShellMesh::vertex_for(const Point& point) {
  if (vertices_.size() == vertex_table_.capacity()) index_vertices(vertices_.size() + 1);
  VertexIndex& slot =
      vertex_table_.slot(hash_of(point), [&](VertexIndex known) { return vertices_[known].point == point; });
  if (!slot) slot = vertices_.add({point, {}});
  return slot;
}

void ShellMesh::index_vertices(size_t most) {
  vertex_table_ = IndexTable<VertexIndex>(most);
  for (const VertexIndex vertex : vertices_.indices())
    vertex_table_.slot(hash_of(vertices_[vertex].point), [](VertexIndex /*other*/) { return false; }) = vertex;
}

EdgeIndex ShellMesh::edge_for(VertexIndex one, VertexIndex other) {
  if (const EdgeIndex known = find_edge(one, other)) return known;
  const EdgeIndex edge = edges_.add({std::minmax(vertices_[one].point, vertices_[other].point)});
  vertices_[one].edges.push_back(edge);
  vertices_[other].edges.push_back(edge);
  return edge;
}

void ShellMesh::count(const MeshEdge& edge, int sign) {
  if (edge.is_open()) open_ += sign;
  if (edge.is_non_manifold()) non_manifold_ += sign;
  if (edge.uses.size() == 2 && edge.balance() != 0) misoriented_ += sign;
}

FaceIndex ShellMesh::add(Face face) {
  const Vec3 vector = area_vector(face);
  const Box bounds = box_of(face);
  const FaceIndex index = slots_.add({std::move(face), {}, direction(vector), length(vector), bounds, 1, true});
  MeshFace& slot = slots_[index];
  for (Index number = 0; number < slot.face.rings.size(); ++number) {
    const Ring& ring = slot.face.rings[number];
    VertexIndex from = ring.empty() ? VertexIndex() : vertex_for(ring[0]);
    for (Index corner = 0; corner < ring.size(); ++corner) {
      const Point& next = ring[(corner + 1) % ring.size()];
      const VertexIndex to = vertex_for(next);
      slot.hash = slot.hash * 31 + PointHash()(next);
      if (to == from) continue;
      slot.edges.push_back(edge_for(std::exchange(from, to), to));
      MeshEdge& edge = edges_[slot.edges.back()];
      count(edge, -1);
      edge.uses.push_back({index, number, corner, ring[corner] < next});
      count(edge, 1);
    }
  }
  // Squared, or the sum would be the same for faces that have traded corners.
  slot.hash *= slot.hash | 1;
  fingerprint_ += slot.hash;
  ++size_;
  return index;
}

void ShellMesh::remove(FaceIndex face) {
  MeshFace& slot = slots_[face];
  REQUIRE(slot.is_there);
  for (const EdgeIndex index : slot.edges) {
    MeshEdge& edge = edges_[index];
    count(edge, -1);
    edge.uses.erase(std::ranges::find(edge.uses, face, &Coedge::face));
    count(edge, 1);
  }
  slot.is_there = false;
  fingerprint_ -= slot.hash;
  --size_;
}

void ShellMesh::replace(FaceIndex face, Faces pieces) {
  remove(face);
  for (Face& piece : pieces) add(std::move(piece));
}

FaceList ShellMesh::faces_moved_by(const Moves& targets) const {
  FaceList touched;
  for (const auto& [from, to] : targets) {
    if (from != to) append(touched, faces_at(from));
  }
  sort_unique(touched);
  return touched;
}

void ShellMesh::move(const Moves& targets) {
  for (const FaceIndex index : faces_moved_by(targets)) {
    Face face = with_moved_corners(slots_[index].face, targets);
    std::ranges::for_each(face.rings, drop_repeats);
    replace(index, without_collapsed_rings(std::move(face)));
  }
}

void ShellMesh::split_edges(std::map<EdgeIndex, Ring> corners) {
  FaceList touched;
  for (auto& entry : corners) {
    const EdgeIndex edge = entry.first;
    Ring& more = entry.second;
    const auto [from, to] = edges_[edge].ends;
    std::ranges::sort(more, {}, [start = from, along = to_vec(to - from)](const Point& p) {
      return std::pair(dot(to_vec(p - start), along), p);
    });
    more.erase(std::unique(more.begin(), more.end()), more.end());
    for (const Coedge& use : edges_[edge].uses) touched.push_back(use.face);
  }
  sort_unique(touched);
  for (const FaceIndex face : touched) replace(face, {with_corners(face, corners)});
}

Face ShellMesh::with_corners(FaceIndex face, const std::map<EdgeIndex, Ring>& corners) const {
  Face longer{.origin = slots_[face].face.origin};
  auto edge = slots_[face].edges.begin();
  for (const Ring& ring : slots_[face].face.rings) {
    Ring& now = longer.rings.emplace_back();
    for_each_edge(ring, [&](const Point& from, const Point& to) {
      now.push_back(from);
      const auto found = from == to ? corners.end() : corners.find(*edge++);
      if (found == corners.end()) return;
      const auto first = now.insert(now.end(), found->second.begin(), found->second.end());
      if (to < from) std::reverse(first, now.end());
    });
  }
  return longer;
}

Moves merges_within(const ShellMesh& mesh, Decimal tolerance) {
  List<PointIndex, Point> points;
  List<CornerIndex, PointIndex> corners;
  points.reserve(mesh.vertex_count());
  corners.reserve(mesh.vertex_count());
  for (const Point& vertex : mesh.vertices()) corners.push_back(points.add(vertex));
  const Snapped merged = snap(points, corners, tolerance);
  Moves targets;
  for (const CornerIndex corner : corners.indices()) {
    const Point& from = points[corners[corner]];
    if (const Point& to = merged.vertices[merged.vertex_of[corner]]; to != from) targets.emplace(from, to);
  }
  return targets;
}

std::vector<FaceList> groups_of(const FaceList& faces, DisjointSets<FaceIndex>& sets) {
  std::vector<FaceList> all;
  List<FaceIndex, size_t> position(faces.empty() ? 0 : faces.back().number() + 1);
  for (const FaceIndex face : faces) {
    if (sets.find(face) == face) {
      position[face] = all.size();
      all.emplace_back();
    }
    all[position[sets.find(face)]].push_back(face);
  }
  return all;
}

PointSet needless_corners(const ShellMesh& mesh, double straightness,
                          const std::function<bool(const Point&, FaceIndex)>& is_needed) {
  // Each with its two neighbours, which change as the ones beside it go.
  std::map<Point, Ring> candidates;
  for (const Point& vertex : mesh.vertices()) {
    Ring around;
    for (const EdgeIndex edge : mesh.edges_at(vertex)) {
      if (!mesh[edge].uses.empty()) around.push_back(mesh[edge].end_opposite(vertex));
    }
    if (around.size() == 2 &&
        std::ranges::none_of(mesh.faces_at(vertex), [&](FaceIndex face) { return is_needed(vertex, face); }))
      candidates.emplace(vertex, std::move(around));
  }
  PointSet needless;
  for (const auto& [vertex, around] : candidates) {
    if (around[0] == around[1] || distance(to_vec(vertex), around[0], around[1]) > straightness) continue;
    needless.insert(vertex);
    for (const size_t side : {0, 1}) {
      if (const auto beside = candidates.find(around[side]); beside != candidates.end())
        std::ranges::replace(beside->second, vertex, around[1 - side]);
    }
  }
  return needless;
}

}  // namespace v3d::repair
