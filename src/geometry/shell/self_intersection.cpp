#include "geometry/shell/self_intersection.h"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/oriented_tree.h"
#include "geometry/shell/triangle_pair.h"
#include "system/threads.h"

namespace v3d {
namespace {

class Collider {
 public:
  explicit Collider(const Mesh& mesh) : triangles_(mesh.triangles) {
    facets_.reserve(triangles_.size());
    for (const Triangle& triangle : triangles_) facets_.push_back(mesh.facet(triangle));
  }

  [[nodiscard]] bool collide(Index i, Index j) const {
    return triangles_[i].face != triangles_[j].face &&
           triangles_collide(triangles_[i], facets_[i], triangles_[j], facets_[j]);
  }

 private:
  const std::vector<Triangle>& triangles_;
  std::vector<Facet> facets_;
};

/// Something for each triangle, made from its corners.
template <class T>
std::vector<T> for_each_triangle(const Mesh& mesh, const auto& make) {
  std::vector<T> made;
  made.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) {
    const auto corner = [&](int i) { return to_vec(mesh.vertices[triangle.corners[i]]); };
    made.push_back(make(OrientedTree::Figure{corner(0), corner(1), corner(2)}));
  }
  return made;
}

}  // namespace

std::optional<TrianglePairs> collisions_by_upright_boxes(const Mesh& mesh, const Deadline& deadline, size_t most) {
  constexpr size_t triangles_per_task = 2048;
  constexpr size_t pairs_per_round = 256;
  // In a regular mesh each triangle's box meets about twenty others.
  const size_t usual_rounds = (mesh.triangles.size() + 256) * 48 / pairs_per_round;
  const BoxTree tree(for_each_triangle<Box>(mesh, box_of_corners));
  const Collider collider(mesh);
  const auto tasks = tree.pair_tasks(tree, mesh.triangles.size() / triangles_per_task);
  FirstPairs found(mesh, most);
  std::mutex mutex;
  std::atomic<size_t> rounds = 0;
  in_parallel(tasks.size(), [&](size_t task) {
    size_t steps = 0;
    tree.pairs_while(tree, tasks[task], [&](Index i, Index j) {
      if (collider.collide(i, j)) {
        const std::lock_guard lock(mutex);
        found.add(i, j);
      }
      deadline.check(++steps);
      return steps % pairs_per_round != 0 || ++rounds <= usual_rounds;
    });
  });
  return rounds <= usual_rounds ? std::optional(std::move(found).take()) : std::nullopt;
}

TrianglePairs collisions_by_oriented_boxes(const Mesh& mesh, const Deadline& deadline, size_t most) {
  const OrientedTree tree(for_each_triangle<OrientedTree::Figure>(mesh, std::identity()), deadline);
  const Collider collider(mesh);
  FirstPairs found(mesh, most);
  OrientedTree::Pairing pairing{deadline};
  tree.pairs(tree, pairing, [&](Index i, Index j) {
    if (std::min(i, j) >= pairing.limit || !collider.collide(i, j)) return;
    found.add(i, j);
    pairing.limit = found.limit();
  });
  return std::move(found).take();
}

TrianglePairs colliding_triangles(const Mesh& mesh, const Deadline& deadline, size_t most) {
  auto pairs = collisions_by_upright_boxes(mesh, deadline, most);
  return pairs ? *std::move(pairs) : collisions_by_oriented_boxes(mesh, deadline, most);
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
