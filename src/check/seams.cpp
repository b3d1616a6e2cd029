#include "check/seams.h"

namespace v3d {

SeamInspector::SeamInspector(const Context& context, const Vertices& vertices, const Topology& topology)
    : context_(context),
      vertices_(vertices),
      topology_(topology),
      touching_(std::max(to_double(context.on_grid(context.settings.snap_tol)), 1e-6)),
      hairline_(std::max(touching_, 0.02 / context.frame.step())) {}

const BoxTree& SeamInspector::tree() const {
  if (tree_) return *tree_;
  std::vector<Box> boxes;
  for (const EdgeIndex edge : topology_.edges().indices()) {
    if (!topology_.is_boundary(edge)) continue;
    Box box;
    for (const VertexIndex end : {topology_.edges()[edge].from, topology_.edges()[edge].to}) box.add(at(end));
    boundary_.push_back(edge);
    boxes.push_back(box.grown(hairline_));
  }
  return tree_.emplace(boxes);
}

/// The distance from a point on one edge of a hole to the nearest other, if that is within a hairline. Most holes show
/// at their first points that they are no seam, so those are not worth a tree.
double SeamInspector::gap_at(const Vec3& point, EdgeIndex on, std::span<const EdgeIndex> hole,
                             std::vector<EdgeIndex>& sorted, size_t tried) const {
  constexpr size_t few = 4;
  context_.deadline.check(tried);
  double least = Box::far;
  const auto consider = [&](EdgeIndex other) {
    const Edge& edge = topology_.edges()[other];
    if (other != on) least = std::min(least, distance_to_segment(point, at(edge.from), at(edge.to)));
  };
  if (tried < few) {
    std::ranges::for_each(hole, consider);
    return least;
  }
  if (sorted.empty()) {
    sorted.assign(hole.begin(), hole.end());
    std::ranges::sort(sorted);
  }
  tree().search({point, point}, [&](Index found) {
    if (std::ranges::binary_search(sorted, boundary_[found])) consider(boundary_[found]);
  });
  return least;
}

/// A hole is a seam if another of its edges runs along each one, but for short ones across its ends.
std::optional<double> SeamInspector::width_as_seam(const Topology::Hole& hole) const {
  std::vector<EdgeIndex> sorted;
  size_t tried = 0;
  std::optional<double> widest;
  for (const EdgeIndex edge : hole.edges) {
    const Vec3 from = at(topology_.edges()[edge].from);
    const Vec3 along = at(topology_.edges()[edge].to) - from;
    if (length(along) <= 5 * hairline_) continue;
    for (const double share : {0.02, 0.5, 0.98}) {
      const double gap = gap_at(from + along * share, edge, hole.edges, sorted, tried++);
      if (gap > hairline_) return std::nullopt;
      widest = std::max(widest.value_or(0), gap);
    }
  }
  return widest;
}

Remark SeamInspector::describe(const Topology::Hole& hole) const {
  const double step = context_.frame.step();
  const Vec3 first = at(hole.vertices[0]);
  double around = 0;
  Vec3 twice_area{};
  for (size_t i = 0; i < hole.vertices.size(); ++i) {
    const Vec3 from = at(hole.vertices[i]) - first;
    const Vec3 to = at(hole.vertices[(i + 1) % hole.vertices.size()]) - first;
    around += length(to - from) * step;
    twice_area = twice_area + cross(from, to);
  }
  const auto width = width_as_seam(hole);
  if (!width) return Remark(Topic::hole, hole.vertices.size(), around, length(twice_area) / 2 * step * step);
  return *width < touching_ ? Remark(Topic::slit, around / 2) : Remark(Topic::crack, around / 2, *width * step);
}

// At a seam, two boundary edges leave the vertex in nearly one direction.
Remarks SeamInspector::describe(VertexIndex non_manifold) const {
  constexpr size_t most_compared = 64;
  context_.deadline.check();
  const Vec3 centre = at(non_manifold);
  std::vector<Vec3> ends;
  tree().search({centre, centre}, [&](Index found) {
    const Edge& edge = topology_.edges()[boundary_[found]];
    if (ends.size() < most_compared && (edge.from == non_manifold || edge.to == non_manifold))
      ends.push_back(at(edge.from == non_manifold ? edge.to : edge.from));
  });
  double least = Box::far;
  for (size_t i = 0; i < ends.size(); ++i) {
    for (size_t j = 0; j < ends.size(); ++j) {
      const double gap = distance_to_segment(ends[i], centre, ends[j]);
      if (i != j && 5 * gap < length(ends[i] - centre)) least = std::min(least, gap);
    }
  }
  if (least > hairline_) return {};
  return {least < touching_ ? Topic::vertex_on_edge : Remark(Topic::crack_at_vertex, least * context_.frame.step())};
}

}  // namespace v3d
