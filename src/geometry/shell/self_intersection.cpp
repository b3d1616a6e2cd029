#include "geometry/shell/self_intersection.h"

#include <algorithm>
#include <mutex>

#include "geometry/exact/box_tree.h"
#include "geometry/shell/triangle_pair.h"
#include "system/threads.h"

namespace v3d {
namespace {

/// Triangles that are paired through one tree.
struct Group {
  std::vector<Index> triangles;
  BoxTree tree;
};

/// The long triangles of a large polygon have boxes that overlap by the thousand, though the triangles cannot
/// collide. So each such polygon is a group that is never paired with itself. The first group holds the rest.
std::vector<Group> grouped(const Mesh& mesh, const std::vector<Facet>& facets) {
  constexpr Index large = 64;
  std::vector<Group> groups(1);
  for (Index first = 0, end = 0; first < mesh.triangles.size(); first = end) {
    while (end < mesh.triangles.size() && mesh.triangles[end].face == mesh.triangles[first].face) ++end;
    Group& group = end - first > large ? groups.emplace_back() : groups.front();
    for (Index i = first; i < end; ++i) group.triangles.push_back(i);
  }
  std::vector<Box> boxes;
  for (Group& group : groups) {
    boxes.resize(group.triangles.size());
    std::ranges::transform(group.triangles, boxes.begin(), [&](Index i) { return facets[i].box(); });
    group.tree = BoxTree(boxes);
  }
  return groups;
}

void collide(const Mesh& mesh, const std::vector<Facet>& facets, const Group& a, const Group& b,
             const Deadline& deadline, TrianglePairs& found) {
  constexpr size_t triangles_per_task = 2048;
  const auto tasks = a.tree.pair_tasks(b.tree, (a.triangles.size() + b.triangles.size()) / triangles_per_task);
  std::mutex mutex;
  in_parallel(tasks.size(), [&](size_t task) {
    size_t steps = 0;
    a.tree.pairs(b.tree, tasks[task], [&](Index in_a, Index in_b) {
      const Index i = a.triangles[in_a];
      const Index j = b.triangles[in_b];
      if (mesh.triangles[i].face == mesh.triangles[j].face) return;
      deadline.check(++steps);
      if (!triangles_collide(mesh.triangles[i], facets[i], mesh.triangles[j], facets[j])) return;
      const std::lock_guard lock(mutex);
      found.emplace_back(i, j);
    });
  });
}

}  // namespace

TrianglePairs colliding_triangles(const Mesh& mesh, const Deadline& deadline) {
  std::vector<Facet> facets;
  facets.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) facets.push_back(mesh.facet(triangle));
  const std::vector<Group> groups = grouped(mesh, facets);

  TrianglePairs found;
  collide(mesh, facets, groups[0], groups[0], deadline, found);
  if (groups.size() == 1) return found;
  std::vector<Box> bounds(groups.size());
  std::ranges::transform(groups, bounds.begin(), [](const Group& group) { return group.tree.bounds(); });
  if (groups[0].triangles.empty()) bounds[0] = bounds[1];
  for (const auto& [a, b] : meeting_pairs(bounds)) collide(mesh, facets, groups[a], groups[b], deadline, found);
  return found;
}

// If every triangle shows the same side to a point, projecting from that point wraps the surface around a sphere
// without folds, some number of times. If one ray through the inside of a triangle meets no other, that number
// is one: every ray meets the surface once, so no two of its points coincide.
bool is_star_shaped(const Mesh& mesh) {
  REQUIRE(!mesh.triangles.empty());
  Box box;
  for (const Point& vertex : mesh.vertices) box.add(vertex);
  if (box.longest_side() > static_cast<double>(grid_limit) / 4) return false;
  const Point centre = nearest_point(box.centre());
  const auto from_centre = [&](const Triangle& triangle) {
    return Corners{mesh.vertices[triangle.corners[0]] - centre, mesh.vertices[triangle.corners[1]] - centre,
                   mesh.vertices[triangle.corners[2]] - centre};
  };
  const Corners first = from_centre(mesh.triangles[0]);
  const Point ray = first[0] + first[1] + first[2];
  const int facing = orientation({}, first[0], first[1], first[2]);
  return facing != 0 && std::all_of(mesh.triangles.begin() + 1, mesh.triangles.end(), [&](const Triangle& triangle) {
           const Corners c = from_centre(triangle);
           const Facet wall({}, c[0], c[1]);
           return wall.side(c[2]) == facing &&
                  (wall.side(ray) == -facing || orientation({}, c[1], c[2], ray) == -facing ||
                   orientation({}, c[2], c[0], ray) == -facing);
         });
}

}  // namespace v3d
