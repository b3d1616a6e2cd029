// colliding_triangles for a mesh of the size of a building, a polygon at a time.
//
// Most polygons are exactly flat, and most triangles near one merely stand on its boundary. Let every corner of a
// triangle be strictly on one side of such a polygon's plane, but for those that are vertices of the polygon.
// Then the two have in common no more than those corners and what lies between them: nothing, one shared vertex,
// or a segment, which is in order if it is a ring edge of both. That settles the triangle against all of the
// polygon's triangles at once.

#include <algorithm>
#include <utility>

#include "geometry/exact/coarse_boxes.h"
#include "geometry/shell/self_intersection.h"
#include "geometry/shell/triangle_pair.h"

namespace v3d {
namespace {

class SmallMesh {
 public:
  explicit SmallMesh(const Mesh& mesh) : mesh_(mesh), marks_(mesh.vertices.size()) {
    // The polygons with the most triangles come first, as they have the most to gain.
    polygons_.reserve(mesh.triangles.size());
    for (Index first = 0, end = 0; first < mesh.triangles.size(); first = end) {
      while (end < mesh.triangles.size() && mesh.triangles[end].face == mesh.triangles[first].face) ++end;
      polygons_.push_back({first, end - first});
    }
    std::partition(polygons_.begin(), polygons_.end(), [](const Range<Index>& polygon) { return polygon.count > 2; });

    const std::vector<CoarseBox> points = coarse_points(mesh.vertices);
    order_.reserve(mesh.triangles.size());
    facets_.reserve(mesh.triangles.size());
    boxes_.reserve(mesh.triangles.size());
    for (Range<Index>& polygon : polygons_) {
      const Index first = std::exchange(polygon.first, static_cast<Index>(order_.size()));
      for (Index i = first; i < first + polygon.count; ++i) {
        order_.push_back(i);
        facets_.push_back(mesh.facet(mesh.triangles[i]));
        CoarseBox& box = boxes_.emplace_back();
        for (const VertexIndex corner : mesh.triangles[i].corners) box.add(points[corner.number()]);
      }
    }
  }

  TrianglePairs collisions() {
    TrianglePairs found;
    CoarseBoxes search(boxes_);
    for (const Range<Index>& polygon : polygons_) {
      CoarseBox bounds;
      for (const Index i : polygon) bounds.add(boxes_[i]);
      const bool is_flat = mark(polygon);
      for (const Index other : search.meeting(bounds, polygon.past())) {
        if (is_flat && stays_clear(polygon, triangle(other))) continue;
        for (const Index i : polygon) {
          if (boxes_[i].meets(boxes_[other]) &&
              triangles_collide(triangle(i), facets_[i], triangle(other), facets_[other])) {
            found.emplace_back(order_[i], order_[other]);
          }
        }
      }
    }
    return found;
  }

 private:
  static constexpr int on_boundary = 2;

  /// What is known of a vertex against the polygon that starts at `polygon`.
  struct Mark {
    Index polygon = no_index;
    VertexIndex following{};  ///< on its boundary; one of them where rings touch
    int side = 0;             ///< of its plane, or on_boundary
  };

  [[nodiscard]] const Triangle& triangle(Index position) const { return mesh_.triangles[order_[position]]; }

  /// Marks the polygon's vertices. Returns whether they are all in one plane.
  bool mark(const Range<Index>& polygon) {
    for (const Index i : polygon) {
      const Triangle& own = triangle(i);
      for (int side = 0; side < 3; ++side) {
        if (!own.on_boundary(side)) continue;
        marks_[own.corners[side]] = {polygon.first, own.corners[next(side)], on_boundary};
        if (i != polygon.first && facets_[polygon.first].side(mesh_.vertices[own.corners[side]]) != 0) return false;
      }
    }
    return true;
  }

  bool stays_clear(const Range<Index>& polygon, const Triangle& other) {
    std::array<int, 3> sides{};
    for (int i = 0; i < 3; ++i) {
      Mark& known = marks_[other.corners[i]];
      if (known.polygon != polygon.first)
        known = {polygon.first, {}, facets_[polygon.first].side(mesh_.vertices[other.corners[i]])};
      sides[i] = known.side;
    }
    for (int apex = 0; apex < 3; ++apex) {
      const int side = sides[apex];
      if (side != 1 && side != -1) continue;
      const int from = next(apex);
      const int to = previous(apex);
      if (sides[from] == on_boundary && sides[to] == on_boundary)
        return other.on_boundary(from) && marks_[other.corners[to]].following == other.corners[from];
      return (sides[from] == side || sides[from] == on_boundary) && (sides[to] == side || sides[to] == on_boundary);
    }
    return false;
  }

  const Mesh& mesh_;
  std::vector<Range<Index>> polygons_;  ///< positions in the three lists below
  std::vector<Index> order_;
  std::vector<Facet> facets_;
  std::vector<CoarseBox> boxes_;
  List<VertexIndex, Mark> marks_;
};

}  // namespace

TrianglePairs colliding_triangles_of_small_mesh(const Mesh& mesh) {
  REQUIRE(std::ranges::is_sorted(mesh.triangles, {}, &Triangle::face));
  return SmallMesh(mesh).collisions();
}

}  // namespace v3d
