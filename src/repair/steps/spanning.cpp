#include "repair/steps/spanning.h"

#include <numeric>
#include <set>

#include "geometry/exact/disjoint_sets.h"
#include "repair/chain.h"
#include "repair/shell_mesh.h"

namespace v3d::repair {
namespace {

/// Triangles, and the groups of them that are each one face.
class Mosaic {
 public:
  Mosaic(const RepairContext& context, std::span<const Corners> triangles, PolygonIndex origin)
      : context_(context), origin_(origin), groups_(triangles.size()), neighbours_(triangles.size()) {
    for (const Corners& triangle : triangles) faces_.push_back(face_of(triangle, origin));
    const ShellMesh mesh(faces_);
    for (const EdgeIndex edge : mesh.edges()) {
      const Coedges& uses = mesh[edge].uses;
      if (uses.size() != 2) continue;
      neighbours_[uses[0].face.number()].push_back(uses[1].face.number());
      neighbours_[uses[1].face.number()].push_back(uses[0].face.number());
    }
  }

  Faces run() && {
    grow_planes();
    while (join_neighbours()) {
    }
    Faces all;
    for (Index i = 0; i < faces_.size(); ++i) {
      if (groups_.find(i) == i) all.push_back(std::move(faces_[i]));
    }
    std::ranges::stable_sort(all, std::greater(), [](const Face& face) { return area(face); });
    return all;
  }

 private:
  /// From the largest triangle on, takes in all neighbours that are in its plane.
  void grow_planes() {
    std::vector<Index> seeds(faces_.size());
    std::iota(seeds.begin(), seeds.end(), 0);
    std::ranges::stable_sort(seeds, std::greater(), [&](Index i) { return area(faces_[i]); });
    const double flatness = std::min(context_.coincidence_tol, context_.on_grid(context_.settings.planarity_d2p_tol));
    std::vector<bool> is_taken(faces_.size());
    for (const Index seed : seeds) {
      if (is_taken[seed]) continue;
      const Vec3 normal = unit_normal(faces_[seed]);
      const Point anchor = faces_[seed].rings[0][0];
      const auto is_in_plane = [&](const Point& p) { return std::abs(dot(to_vec(p - anchor), normal)) <= flatness; };
      std::vector<Index> members{seed};
      is_taken[seed] = true;
      for (size_t i = 0; i < members.size(); ++i) {
        for (const Index other : neighbours_[members[i]]) {
          if (is_taken[other] || !std::ranges::all_of(faces_[other].rings[0], is_in_plane)) continue;
          is_taken[other] = true;
          members.push_back(other);
        }
      }
      if (members.size() > 1) join(members);
    }
  }

  /// Those that are most nearly parallel come first.
  bool join_neighbours() {
    std::set<std::tuple<double, Index, Index>> pairs;
    for (Index i = 0; i < neighbours_.size(); ++i) {
      for (const Index other : neighbours_[i]) {
        const Index a = groups_.find(i);
        const Index b = groups_.find(other);
        if (a >= b) continue;
        const double angle = degrees_between(area_vector(faces_[a]), area_vector(faces_[b]));
        constexpr double steepest_join = 30;
        if (angle <= steepest_join || context_.is_sliver(faces_[a].rings[0]) || context_.is_sliver(faces_[b].rings[0]))
          pairs.emplace(angle, a, b);
      }
    }
    // A large face is checked anew for each join, so it tries all its small neighbours at once.
    std::map<Index, std::vector<Index>> around_large;
    for (const auto& [angle, a, b] : pairs) {
      const auto [small, large] = std::minmax({a, b}, [&](Index i, Index j) { return corners_in(i) < corners_in(j); });
      if (is_large(large) && !is_large(small) && !refused_.contains(small)) around_large[large].push_back(small);
    }
    bool has_joined = false;
    for (const auto& [large, small] : around_large) has_joined |= join_most(large, small);
    if (has_joined) return true;
    for (const auto& [angle, a, b] : pairs) {
      if (groups_.find(a) == groups_.find(b) || is_large(a) != is_large(b) ||
          !tried_.emplace(groups_.find(a), groups_.find(b), corners_in(a) + corners_in(b)).second)
        continue;
      const std::array members{groups_.find(a), groups_.find(b)};
      has_joined |= join(members);
    }
    return has_joined;
  }

  /// By halving, until those are found that do not fit.
  bool join_most(Index large, std::span<const Index> others) {
    std::vector<Index> members{groups_.find(large)};
    for (const Index other : others) members.push_back(groups_.find(other));
    sort_unique(members);
    if (members.size() < 2 || join(members)) return members.size() > 1;
    if (others.size() == 1) {
      refused_.insert(others[0]);
      return false;
    }
    const bool has_joined = join_most(large, others.first(others.size() / 2));
    return join_most(large, others.subspan(others.size() / 2)) || has_joined;
  }

  size_t corners_in(Index member) { return faces_[groups_.find(member)].rings[0].size(); }
  bool is_large(Index member) { return corners_in(member) > 64; }

  bool join(std::span<const Index> members) {
    Chain outline;
    Vec3 normal{};
    for (const Index member : members) {
      outline.add(faces_[member]);
      normal = normal + area_vector(faces_[member]);
    }
    Faces joined = outline.faces(normal, origin_);
    if (joined.size() != 1 || (joined[0].rings.size() > 1 && !context_.capacity.holes) || !context_.is_valid(joined[0]))
      return false;
    for (const Index member : members) groups_.join(members[0], member);
    faces_[groups_.find(members[0])] = std::move(joined[0]);
    return true;
  }

  const RepairContext& context_;
  PolygonIndex origin_;
  Faces faces_;  ///< of a group, at its first member
  DisjointSets<> groups_;
  std::vector<std::vector<Index>> neighbours_;
  std::set<Index> refused_;                           ///< small groups that a large one could not take in
  std::set<std::tuple<Index, Index, size_t>> tried_;  ///< two groups that have not grown since need no second try
};

}  // namespace

Span span_of(const RepairContext& context, const Ring& ring, const Penalty& penalty) {
  const size_t count = ring.size();
  if (count < 3 || count > longest_spanned_ring) return {};

  const auto cost_of = [&](size_t a, size_t b, size_t c) {
    const Vec3 normal = cross(to_vec(ring[b] - ring[a]), to_vec(ring[c] - ring[a])) * 0.5;
    const double size = length(normal);
    const double level = std::abs(dot(normal, context.up));
    const double girth = distance(ring[a], ring[b]) + distance(ring[b], ring[c]) + distance(ring[c], ring[a]);
    constexpr double weight_of_slant = 10;
    // What the ring encloses in plan must be covered in any case. More would be a roof or a floor of our invention.
    constexpr double weight_of_plan = 100;
    // Of equal choices, that with short edges and without slivers.
    const double cost = size + weight_of_plan * level +
                        weight_of_slant * std::min(level, length(cross(normal, context.up))) +
                        context.coincidence_tol * girth;
    if (size <= context.coincidence_tol * girth / 4) return cost + 4 * context.coincidence_tol * girth;
    return cost + std::max({penalty(normal, a, b), penalty(normal, b, c), penalty(normal, c, a)});
  };
  // For the part of the ring from corner a to corner c: its least cost, and the third corner on that chord.
  std::vector<std::pair<double, size_t>> best(count * count);
  for (size_t gap = 2; gap < count; ++gap) {
    context.checks.deadline.check();
    for (size_t a = 0, c = gap; c < count; ++a, ++c) {
      std::pair<double, size_t> least{Box::far, a + 1};
      for (size_t b = a + 1; b < c; ++b) {
        const double beside = best[a * count + b].first + best[b * count + c].first;
        if (beside < least.first) least = std::min(least, {beside + cost_of(a, b, c), b});
      }
      best[a * count + c] = least;
    }
  }
  Span span{.triangles = {}, .cost = best[count - 1].first};
  for (std::vector<std::pair<size_t, size_t>> chords{{0, count - 1}}; !chords.empty();) {
    const auto [a, c] = chords.back();
    chords.pop_back();
    if (c - a < 2) continue;
    const size_t b = best[a * count + c].second;
    span.triangles.push_back({ring[a], ring[b], ring[c]});
    chords.insert(chords.end(), {{a, b}, {b, c}});
  }
  return span;
}

Faces flat_faces(const RepairContext& context, std::span<const Corners> triangles, PolygonIndex origin) {
  return Mosaic(context, triangles, origin).run();
}

}  // namespace v3d::repair
