// A branch and bound on the cube's centre, over convex polytopes. First the common box is cut along the planes of
// triangles until each polytope is wholly inside or outside each solid; one that many cross is first halved, or a
// curved wall would lose one piece to a cut. Then each polytope inside both is worn away: the distance from its middle
// to the nearest triangle is a cube that fits, and no centre of interest is within the bar of that triangle, so that
// convex region is cut out of the polytope. Thin overlaps along a wall vanish in a few such steps, however large the
// wall. If a flat wall is in many pieces, a slab along it shows that no cube is left.

#include "geometry/solid/cube_search.h"

#include <bit>
#include <memory>
#include <optional>

#include "geometry/solid/convex_polytope.h"
#include "geometry/solid/halving.h"
#include "geometry/solid/slabs.h"

namespace v3d {
namespace {

struct Blocker {
  const Facet* facet;
  std::array<Vec3, 3> corners;
  Box box;
  Slab plane;
  std::unique_ptr<TriangleSlabs> slabs;  ///< made when first needed
};

struct Task {
  ConvexPolytope polytope;
  std::array<std::vector<Index>, 2>
      crossing;  ///< for each solid, the obstacles that may cross the polytope; largest last
  std::array<bool, 2> inside{};
};

class Search {
 public:
  Search(const IndexedSolid& a, const IndexedSolid& b, const std::function<double(double)>& bar)
      : solids_{&a, &b},
        common_(a.box().common(b.box())),
        origin_(nearest_point(common_.low)),
        slack_(search_margin(a, b) * 1e-3),
        bar_of_(bar),
        bar_(bar(0)) {}

  FoundCube run(const Deadline& deadline) {
    if (common_.shortest_side() <= 0) return best_;
    pending_.push_back({ConvexPolytope(Box{{}, common_.size()}), {gather(0), gather(1)}});
    const size_t most_steps = 2'000'000 + 200 * obstacles_.size();
    for (size_t step = 0; !pending_.empty() && 2 * bar_ < thinnest_; ++step) {
      deadline.check(step);
      if (step == most_steps) return {best_.centre, best_.half_side, false};
      Task task = std::move(pending_.back());
      pending_.pop_back();
      if (task.inside[0] && task.inside[1]) {
        wear_away(std::move(task.polytope));
      } else {
        divide(std::move(task));
      }
    }
    return best_;
  }

 private:
  static constexpr size_t few_in_all = 256;
  static constexpr size_t few_to_cut_along = 12;

  std::vector<Index> gather(int solid) {
    std::vector<Index> found;
    solids_[solid]->search(common_, [&](Index triangle) {
      const Facet& facet = solids_[solid]->facets()[triangle];
      found.push_back(static_cast<Index>(obstacles_.size()));
      Blocker& obstacle =
          obstacles_.emplace_back(Blocker{&facet, {}, {}, slab_around(facet, facet.normal, origin_), {}});
      for (int i = 0; i < 3; ++i) obstacle.box.add(obstacle.corners[i] = to_vec(facet.corners[i] - origin_));
    });
    std::ranges::sort(found, {},
                      [&](Index i) { return dot(obstacles_[i].facet->normal, obstacles_[i].facet->normal); });
    return found;
  }

  /// Settles the polytope against each solid that no longer crosses it, or else cuts it in two.
  void divide(Task task) {
    const Box box = task.polytope.box().grown(-slack_);
    for (int solid = 0; solid < 2; ++solid) {
      std::vector<Index>& crossing = task.crossing[solid];
      std::erase_if(crossing, [&](Index i) { return !obstacles_[i].box.meets(box); });
      while (!crossing.empty() && !cuts(obstacles_[crossing.back()].plane, task.polytope)) crossing.pop_back();
      if (!crossing.empty() || task.inside[solid]) continue;
      if (!solids_[solid]->contains(origin_, task.polytope.centre())) return;
      task.inside[solid] = true;
    }
    if (task.inside[0] && task.inside[1]) return pending_.push_back(std::move(task));

    if (const auto cut = plane_for_many(task)) {
      push_part(task, cut->direction, cut->level);
      return push_part(task, cut->direction * -1.0, -cut->level);
    }
    // The solid with fewer triangles here is the quicker to prove a polytope outside.
    const bool second = task.inside[0] || (!task.inside[1] && task.crossing[1].size() < task.crossing[0].size());
    const Slab plane = obstacles_[task.crossing[second ? 1 : 0].back()].plane;
    push_part(task, plane.direction, plane.low);
    push_part(task, plane.direction * -1.0, -plane.low);
  }

  [[nodiscard]] std::optional<Cut> plane_for_many(Task& task) const {
    const auto count = [&] { return task.crossing[0].size() + task.crossing[1].size(); };
    if (count() <= few_to_cut_along || obstacles_.size() <= few_in_all) return std::nullopt;
    for (std::vector<Index>& crossing : task.crossing)
      std::erase_if(crossing, [&](Index i) { return !cuts(obstacles_[i].plane, task.polytope); });
    std::array<std::array<Vec3, 3>, 32> sample;
    const size_t size = std::min(sample.size(), count());
    for (size_t i = 0; i < size; ++i) {
      const size_t at = i * count() / size;
      const size_t firsts = task.crossing[0].size();
      sample[i] = obstacles_[at < firsts ? task.crossing[0][at] : task.crossing[1][at - firsts]].corners;
    }
    return halving_plane(task.polytope, std::span(sample).first(size), slack_);
  }

  [[nodiscard]] bool cuts(const Slab& plane, const ConvexPolytope& polytope) const {
    const auto [low, high] = polytope.span(plane.direction);
    return low < plane.low - slack_ && high > plane.low + slack_;
  }

  void push_part(const Task& whole, const Vec3& direction, double level) {
    Task part{whole.polytope.above(direction, level), whole.crossing, whole.inside};
    for (std::vector<Index>& crossing : part.crossing) {
      std::erase_if(crossing, [&](Index i) {
        return std::ranges::all_of(obstacles_[i].corners,
                                   [&](const Vec3& p) { return dot(direction, p) <= level + slack_; });
      });
    }
    pending_.push_back(std::move(part));
  }

  const OrientedTree& tree() {
    if (tree_) return *tree_;
    std::vector<OrientedTree::Figure> figures(obstacles_.size());
    std::ranges::transform(obstacles_, figures.begin(), &Blocker::corners);
    return tree_.emplace(figures);
  }

  std::pair<const TriangleSlabs*, double> nearest(const Vec3& p) {
    std::pair<const TriangleSlabs*, double> result{nullptr, Box::far};
    const auto consider = [&](Blocker& obstacle) {
      if (obstacle.plane.distance(p) >= result.second || !obstacle.box.meets(Box{p, p}.grown(result.second))) return;
      if (!obstacle.slabs) obstacle.slabs = std::make_unique<TriangleSlabs>(*obstacle.facet, origin_);
      const double distance = obstacle.slabs->distance(p, result.second);
      if (distance < result.second) result = {obstacle.slabs.get(), distance};
    };
    if (obstacles_.size() <= few_in_all) {
      std::ranges::for_each(obstacles_, consider);
    } else {
      // Mostly one is close by, and any that is no further than the best cube reaches will do.
      for (const double reach : {2 * bar_, Box::far}) {
        double wanted = std::min(reach, result.second);
        tree().search_near(p, wanted, [&](Index i) {
          if (wanted > 0) consider(obstacles_[i]);
          wanted = result.second <= best_.half_side ? 0 : std::min(wanted, result.second);
        });
        if (result.second <= reach) break;
      }
    }
    return result;
  }

  /// Notes how far both solids reach along a direction, if that is less than along those before.
  void try_as_thinnest(const Vec3& direction) {
    Slab both{direction, -Box::far, Box::far};
    for (const IndexedSolid* solid : solids_) {
      const auto height = [&](const Point& p) { return dot(direction, to_vec(p - origin_)); };
      const auto [lowest, highest] = std::ranges::minmax(solid->solid().vertices, {}, height);
      both = {direction, std::max(both.low, height(lowest)), std::min(both.high, height(highest))};
    }
    thinnest_ = std::min(thinnest_, both.high - both.low);
  }

  void wear_away(ConvexPolytope polytope) {
    const Vec3 centre = polytope.centre();
    const auto [triangle, distance] = nearest(centre);
    if (triangle == nullptr) return;
    if (std::has_single_bit(++worn_) && obstacles_.size() > few_in_all) try_as_thinnest(triangle->slabs()[0].direction);
    if (distance > best_.half_side) {
      // A polytope no thicker than the slack may have been taken for inside by mistake. Nothing is lost with it.
      if (!solids_[0]->contains(origin_, centre) || !solids_[1]->contains(origin_, centre)) return;
      best_ = {to_vec(origin_) + centre, distance};
      bar_ = bar_of_(distance);
    }
    for (const Slab& slab : triangle->slabs()) {
      const auto [low, high] = polytope.span(slab.direction);
      if (high > slab.high + bar_ + slack_) cut_off(polytope, slab.direction, slab.high + bar_);
      if (low < slab.low - bar_ - slack_) cut_off(polytope, slab.direction * -1.0, bar_ - slab.low);
    }
  }

  /// The polytope's centre is always below the level, as it is within the bar of the triangle.
  void cut_off(ConvexPolytope& polytope, const Vec3& direction, double level) {
    pending_.push_back({polytope.above(direction, level), {}, {true, true}});
    polytope = polytope.below(direction, level);
  }

  std::array<const IndexedSolid*, 2> solids_;
  Box common_;
  Point origin_;  ///< all doubles here are relative to it
  double slack_;
  const std::function<double(double)>& bar_of_;
  double bar_;
  double thinnest_ = Box::far;  ///< of the slabs that are known to hold all that the solids share
  size_t worn_ = 0;
  FoundCube best_;
  std::vector<Blocker> obstacles_;
  std::optional<OrientedTree> tree_;  ///< of the obstacles, if they are many
  std::vector<Task> pending_;
};

}  // namespace

double search_margin(const IndexedSolid& a, const IndexedSolid& b) {
  return (a.box().longest_side() + b.box().longest_side()) * 1e-9;
}

FoundCube search_cube(const IndexedSolid& a, const IndexedSolid& b, const std::function<double(double)>& bar,
                      const Deadline& deadline) {
  return Search(a, b, bar).run(deadline);
}

}  // namespace v3d
