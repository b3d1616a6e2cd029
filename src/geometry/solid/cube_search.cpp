// A branch and bound on the cube's centre, over convex cells. First the common box is cut along the planes of
// triangles until each cell is wholly inside or outside each body. Then each cell inside both is worn away: the
// distance from its middle to the nearest triangle is a cube that fits, and no centre of interest is within the
// bar of that triangle, so that convex region is cut out of the cell. Thin overlaps along a wall vanish in a few
// such steps, however large the wall.

#include "geometry/solid/cube_search.h"

#include <memory>
#include <optional>

#include "geometry/solid/cell.h"
#include "geometry/solid/slabs.h"

namespace v3d {
namespace {

struct Obstacle {
  const Facet* facet;
  std::array<Vec3, 3> corners;
  Box box;
  Slab plane;
  std::unique_ptr<TriangleSlabs> slabs;  ///< made when first needed
};

struct Task {
  Cell cell;
  std::array<std::vector<Index>, 2> crossing;  ///< for each body, the obstacles that may cross the cell; largest last
  std::array<bool, 2> inside{};
};

class Search {
 public:
  Search(const IndexedBody& a, const IndexedBody& b, const std::function<double(double)>& bar)
      : bodies_{&a, &b},
        common_(a.box().common(b.box())),
        origin_(nearest_point(common_.low)),
        slack_(search_margin(a, b) * 1e-3),
        bar_of_(bar),
        bar_(bar(0)) {}

  FoundCube run(const Deadline& deadline) {
    constexpr size_t most_steps = 2'000'000;
    if (common_.shortest_side() <= 0) return best_;
    pending_.push_back({Cell(Box{{}, common_.size()}), {gather(0), gather(1)}});
    for (size_t step = 0; !pending_.empty() && bar_ != Box::far; ++step) {
      deadline.check(step);
      if (step == most_steps) return {best_.centre, best_.half_side, false};
      Task task = std::move(pending_.back());
      pending_.pop_back();
      if (task.inside[0] && task.inside[1]) {
        wear_away(std::move(task.cell));
      } else {
        divide(std::move(task));
      }
    }
    return best_;
  }

 private:
  std::vector<Index> gather(int body) {
    std::vector<Index> found;
    bodies_[body]->tree().search(common_, [&](Index triangle) {
      const Facet& facet = bodies_[body]->facets()[triangle];
      found.push_back(static_cast<Index>(obstacles_.size()));
      Obstacle& obstacle =
          obstacles_.emplace_back(Obstacle{&facet, {}, {}, slab_around(facet, facet.normal, origin_), {}});
      for (int i = 0; i < 3; ++i) obstacle.box.add(obstacle.corners[i] = to_vec(facet.corners[i] - origin_));
    });
    std::ranges::sort(found, {},
                      [&](Index i) { return dot(obstacles_[i].facet->normal, obstacles_[i].facet->normal); });
    return found;
  }

  /// Settles the cell against each body that no longer crosses it, or else cuts it in two.
  void divide(Task task) {
    const Box box = task.cell.box().grown(-slack_);
    for (int body = 0; body < 2; ++body) {
      std::vector<Index>& crossing = task.crossing[body];
      std::erase_if(crossing, [&](Index i) { return !obstacles_[i].box.meets(box); });
      while (!crossing.empty() && !cuts(obstacles_[crossing.back()].plane, task.cell)) crossing.pop_back();
      if (!crossing.empty() || task.inside[body]) continue;
      if (!bodies_[body]->contains(origin_, task.cell.centre())) return;
      task.inside[body] = true;
    }
    if (task.inside[0] && task.inside[1]) return pending_.push_back(std::move(task));

    // The body with fewer triangles here is the quicker to prove a cell outside.
    const bool second = task.inside[0] || (!task.inside[1] && task.crossing[1].size() < task.crossing[0].size());
    const Slab plane = obstacles_[task.crossing[second ? 1 : 0].back()].plane;
    push_part(task, plane.direction, plane.low);
    push_part(task, plane.direction * -1.0, -plane.low);
  }

  [[nodiscard]] bool cuts(const Slab& plane, const Cell& cell) const {
    const auto [low, high] = cell.span(plane.direction);
    return low < plane.low - slack_ && high > plane.low + slack_;
  }

  void push_part(const Task& whole, const Vec3& direction, double level) {
    Task part{whole.cell.above(direction, level), whole.crossing, whole.inside};
    for (std::vector<Index>& crossing : part.crossing) {
      std::erase_if(crossing, [&](Index i) {
        return std::ranges::all_of(obstacles_[i].corners,
                                   [&](const Vec3& p) { return dot(direction, p) <= level + slack_; });
      });
    }
    pending_.push_back(std::move(part));
  }

  std::pair<const TriangleSlabs*, double> nearest(const Vec3& p) {
    std::pair<const TriangleSlabs*, double> result{nullptr, Box::far};
    for (Obstacle& obstacle : obstacles_) {
      if (obstacle.plane.distance(p) >= result.second || !obstacle.box.meets(Box{p, p}.grown(result.second))) continue;
      if (!obstacle.slabs) obstacle.slabs = std::make_unique<TriangleSlabs>(*obstacle.facet, origin_);
      const double distance = obstacle.slabs->distance(p, result.second);
      if (distance < result.second) result = {obstacle.slabs.get(), distance};
    }
    return result;
  }

  void wear_away(Cell cell) {
    const Vec3 centre = cell.centre();
    const auto [triangle, distance] = nearest(centre);
    if (triangle == nullptr) return;
    if (distance > best_.half_side) {
      // A cell no thicker than the slack may have been taken for inside by mistake. Nothing is lost with it.
      if (!bodies_[0]->contains(origin_, centre) || !bodies_[1]->contains(origin_, centre)) return;
      best_ = {to_vec(origin_) + centre, distance};
      bar_ = bar_of_(distance);
    }
    for (const Slab& slab : triangle->slabs()) {
      const auto [low, high] = cell.span(slab.direction);
      if (high > slab.high + bar_ + slack_) cut_off(cell, slab.direction, slab.high + bar_);
      if (low < slab.low - bar_ - slack_) cut_off(cell, slab.direction * -1.0, bar_ - slab.low);
    }
  }

  /// The cell's centre is always below the level, as it is within the bar of the triangle.
  void cut_off(Cell& cell, const Vec3& direction, double level) {
    pending_.push_back({cell.above(direction, level), {}, {true, true}});
    cell = cell.below(direction, level);
  }

  std::array<const IndexedBody*, 2> bodies_;
  Box common_;
  Point origin_;  ///< all doubles here are relative to it
  double slack_;
  const std::function<double(double)>& bar_of_;
  double bar_;
  FoundCube best_;
  std::vector<Obstacle> obstacles_;
  std::vector<Task> pending_;
};

}  // namespace

double search_margin(const IndexedBody& a, const IndexedBody& b) {
  return (a.box().longest_side() + b.box().longest_side()) * 1e-9;
}

FoundCube search_cube(const IndexedBody& a, const IndexedBody& b, const std::function<double(double)>& bar,
                      const Deadline& deadline) {
  return Search(a, b, bar).run(deadline);
}

}  // namespace v3d
