#include "geometry/shell/topology.h"

#include <algorithm>
#include <utility>

#include "geometry/exact/disjoint_sets.h"
#include "model/index_table.h"

namespace v3d {
namespace {

/// The same for both directions.
inline uint64_t ends(const Edge& edge) {
  const Index from = edge.from.number();
  const Index to = edge.to.number();
  return uint64_t{std::min(from, to)} << 32U | std::max(from, to);
}

}  // namespace

Topology::Topology(Edges edges, size_t vertex_count, size_t face_count)
    : edges_(std::move(edges)), vertex_count_(vertex_count), face_count_(face_count), around_(edges_.size()) {
  REQUIRE(std::ranges::is_sorted(edges_, {}, &Edge::face));
  IndexTable<EdgeIndex> table(edges_.size());
  for (const EdgeIndex edge : edges_.indices()) {
    REQUIRE(edges_[edge].from != edges_[edge].to && edges_[edge].to == edges_[edges_[edge].next].from);
    const uint64_t key = ends(edges_[edge]);
    EdgeIndex& first = table.slot(hash_of(key, 0), [&](EdgeIndex e) { return ends(edges_[e]) == key; });
    if (!first) {
      first = around_[edge] = edge;
      ++boundary_count_;
      continue;
    }
    if (is_boundary(first)) {
      --boundary_count_;
      all_agree_ &= edges_[first].from == edges_[edge].to;
    } else if (joins_two(first)) {
      non_manifold_.push_back(first);
    }
    around_[edge] = std::exchange(around_[first], edge);
  }
  std::ranges::sort(non_manifold_);
}

Topology Topology::without(const std::function<bool(FaceIndex)>& is_left_out) const {
  Edges kept;
  for (const EdgeIndex index : edges_.indices()) {
    Edge edge = edges_[index];
    if (is_left_out(edge.face)) continue;
    // All the edges of a face move down alike.
    edge.next = EdgeIndex(edge.next.number() - (index - kept.past()));
    kept.push_back(edge);
  }
  return {std::move(kept), vertex_count_, face_count_};
}

Range<EdgeIndex> Topology::edges_of(FaceIndex face) const {
  const auto first = std::ranges::lower_bound(edges_, face, {}, &Edge::face);
  const auto past = std::ranges::upper_bound(edges_, face, {}, &Edge::face);
  return {EdgeIndex(first - edges_.begin()), static_cast<Index>(past - first)};
}

// Where edges pair off and run against each other, the way across an edge and on to the next turns about a vertex. It
// ends at the boundary, or where it began. One such walk for each vertex takes in all edges only if none has a second
// umbrella.
bool Topology::is_plainly_manifold() const {
  if (!all_agree_ || !non_manifold_.empty()) return false;
  List<VertexIndex, EdgeIndex> starts(vertex_count_);
  for (const EdgeIndex edge : edges_.indices()) starts[edges_[edge].from] = edge;
  for (const EdgeIndex edge : boundary_count_ > 0 ? edges_.indices() : Range<EdgeIndex>()) {
    if (is_boundary(edge)) starts[edges_[edge].to] = edges_[edge].next;
  }
  size_t walked = 0;
  for (const EdgeIndex start : starts) {
    for (EdgeIndex edge = start; edge; ++walked) {
      edge = is_boundary(edge) ? EdgeIndex() : edges_[around_[edge]].next;
      if (edge == start) edge = {};
    }
  }
  return walked == edges_.size();
}

std::vector<EdgeIndex> Topology::non_manifold_vertices() const {
  if (is_plainly_manifold()) return {};
  // A face's corner is named by the edge that leaves it. Two edges along one line join the corners at both its ends.
  DisjointSets<EdgeIndex> umbrellas(edges_.size());
  for (const EdgeIndex edge : edges_.indices()) {
    const EdgeIndex mate = around_[edge];
    if (mate <= edge) continue;
    const bool opposed = runs_against_next(edge);
    umbrellas.join(edge, opposed ? edges_[mate].next : mate);
    umbrellas.join(edges_[edge].next, opposed ? mate : edges_[mate].next);
  }
  List<VertexIndex, Index> count(vertex_count_);
  for (const EdgeIndex edge : non_manifold_) count[edges_[edge].from] = count[edges_[edge].to] = 2;
  std::vector<EdgeIndex> found;
  for (const EdgeIndex edge : edges_.indices()) {
    if (umbrellas.find(edge) == edge && ++count[edges_[edge].from] == 2) found.push_back(edge);
  }
  return found;
}

Topology::Components Topology::components(Joint joint) const {
  DisjointSets<FaceIndex> groups(face_count_);
  Components result{List<FaceIndex, FaceIndex>(face_count_), List<FaceIndex, Index>(face_count_), {}};
  List<VertexIndex, FaceIndex> last_at(joint == Joint::vertex ? vertex_count_ : 0);
  for (const EdgeIndex edge : edges_.indices()) {
    const FaceIndex face = edges_[edge].face;
    result.of[face] = face;
    if (joint == Joint::vertex) {
      if (const FaceIndex other = std::exchange(last_at[edges_[edge].from], face)) groups.join(face, other);
    } else if (around_[edge] < edge && (joint == Joint::edge || joins_two(edge))) {
      // A cycle rises only once, so the steps down join all of it.
      groups.join(face, edges_[around_[edge]].face);
    }
  }
  for (FaceIndex& face : result.of) {
    if (face) ++result.sizes[face = groups.find(face)];
  }
  if (!edges_.empty()) result.largest = FaceIndex(std::ranges::max_element(result.sizes) - result.sizes.begin());
  return result;
}

Topology::Orientation Topology::orientation(const std::function<bool(FaceIndex)>& has_a_say) const {
  Orientation result;
  if (all_agree_) return result;
  const auto counts = [&](FaceIndex face) { return !has_a_say || has_a_say(face); };
  List<FaceIndex, int8_t> facing(face_count_);  // 1 as the first of its group, -1 against it, 0 not seen
  std::vector<FaceIndex> group;
  for (const FaceIndex start : facing.indices()) {
    if (facing[start] != 0 || !counts(start)) continue;
    group.assign(1, start);
    facing[start] = 1;
    FaceIndex twisted;
    for (size_t done = 0; done < group.size(); ++done) {
      const FaceIndex face = group[done];
      for (const EdgeIndex edge : edges_of(face)) {
        const FaceIndex other = edges_[around_[edge]].face;
        if (!joins_two(edge) || !counts(other)) continue;
        const auto wanted = static_cast<int8_t>(runs_against_next(edge) ? facing[face] : -facing[face]);
        if (facing[other] == -wanted) twisted = face;
        if (facing[other] != 0) continue;
        facing[other] = wanted;
        group.push_back(other);
      }
    }
    const size_t against = std::ranges::count_if(group, [&](FaceIndex face) { return facing[face] < 0; });
    const int minority = 2 * against > group.size() ? 1 : -1;
    std::ranges::copy_if(group, std::back_inserter(result.flipped), [&](FaceIndex f) { return facing[f] == minority; });
    // A Moebius band has a seam where no choice is right, and may have no minority.
    if (against == 0 && twisted) result.flipped.push_back(twisted);
    result.is_possible &= !twisted;
    result.is_clear &= 2 * against != group.size();
  }
  std::ranges::sort(result.flipped);
  return result;
}

// Walks along boundary edges, each once. Meeting its own path closes a hole, and at a dead end it backs up.
std::vector<Topology::Hole> Topology::holes() const {
  if (boundary_count_ == 0) return {};
  // The boundary edges at each vertex, as a list in ascending order.
  struct Way {
    EdgeIndex edge;
    Index next;
  };
  std::vector<Way> ways;
  ways.reserve(2 * boundary_count_);
  List<VertexIndex, Index> untried(vertex_count_, no_index);
  for (size_t left = edges_.size(); left > 0; --left) {
    const EdgeIndex edge(left - 1);
    if (!is_boundary(edge)) continue;
    for (const VertexIndex end : {edges_[edge].from, edges_[edge].to}) {
      ways.push_back({edge, untried[end]});
      untried[end] = static_cast<Index>(ways.size() - 1);
    }
  }
  List<EdgeIndex, bool> walked(edges_.size());
  const auto way_on = [&](VertexIndex vertex) {
    for (Index& i = untried[vertex]; i != no_index; i = ways[i].next) {
      if (!walked[ways[i].edge]) return ways[i].edge;
    }
    return EdgeIndex();
  };

  std::vector<Hole> holes;
  Hole path;
  path.vertices.reserve(boundary_count_);
  path.edges.reserve(boundary_count_);
  List<VertexIndex, Index> on_path(vertex_count_, no_index);
  const auto cut_path_at = [&](Index step) {
    for (const VertexIndex vertex : std::span(path.vertices).subspan(step)) on_path[vertex] = no_index;
    path.vertices.resize(step);
    path.edges.resize(step);
  };
  for (const EdgeIndex start : edges_.indices()) {
    if (!is_boundary(start) || walked[start]) continue;
    VertexIndex vertex = edges_[start].from;
    for (EdgeIndex edge = start; edge || !path.vertices.empty(); edge = way_on(vertex)) {
      if (!edge) {
        vertex = path.vertices.back();
        cut_path_at(on_path[vertex]);
        continue;
      }
      walked[edge] = true;
      on_path[vertex] = static_cast<Index>(path.vertices.size());
      path.vertices.push_back(vertex);
      path.edges.push_back(edge);
      vertex = edges_[edge].from == vertex ? edges_[edge].to : edges_[edge].from;
      if (const Index step = on_path[vertex]; step != no_index) {
        holes.push_back(
            {{path.vertices.begin() + step, path.vertices.end()}, {path.edges.begin() + step, path.edges.end()}});
        cut_path_at(step);
      }
    }
  }
  return holes;
}

}  // namespace v3d
