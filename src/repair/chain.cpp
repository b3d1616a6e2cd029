#include "repair/chain.h"

namespace v3d::repair {
namespace {

/// From above 0 to a full turn.
double clockwise_angle(const Vec3& from, const Vec3& to, const Vec3& normal) {
  const double angle = std::atan2(dot(cross(to, from), normal), dot(cross(from, normal), cross(to, normal)));
  return angle > 0 ? angle : angle + 2 * std::numbers::pi;
}

/// Cuts a closed walk wherever it returns to a vertex.
void add_simple_rings(const Ring& walk, std::vector<Ring>& rings) {
  Ring path;
  std::map<Point, size_t> positions;
  for (const Point& point : walk) {
    const auto [entry, is_new] = positions.try_emplace(point, path.size());
    if (is_new) {
      path.push_back(point);
      continue;
    }
    rings.emplace_back(path.begin() + static_cast<std::ptrdiff_t>(entry->second), path.end());
    for (; path.back() != point; path.pop_back()) positions.erase(path.back());
  }
  rings.push_back(std::move(path));
}

}  // namespace

Chain::Chain(std::span<const Face> faces) {
  for (const Face& face : faces) add(face);
}

void Chain::add(const Point& from, const Point& to) {
  if (from == to) return;
  const auto entry = counts_.try_emplace(std::minmax(from, to), 0).first;
  entry->second += from < to ? 1 : -1;
  if (entry->second == 0) counts_.erase(entry);
}

void Chain::add(std::span<const Point> ring) {
  for (size_t i = 0; i < ring.size(); ++i) add(ring[i], ring[(i + 1) % ring.size()]);
}

void Chain::add(const Face& face) {
  for (const Ring& ring : face.rings) add(ring);
}

std::vector<Segment> Chain::edges() const {
  std::vector<Segment> all;
  for (const auto& [edge, count] : counts_)
    all.insert(all.end(), std::abs(count), count > 0 ? edge : Segment{edge.second, edge.first});
  return all;
}

std::vector<Ring> Chain::rings(const Vec3& normal) const {
  std::multimap<Point, Point> unused;
  for (const Segment& edge : edges()) unused.insert(edge);
  const Vec3 view = direction(normal);
  std::vector<Ring> all;
  while (!unused.empty()) {
    // The first edge stays until the walk comes to take it again.
    const auto first = unused.begin();
    Ring walk{first->first};
    for (Point at = first->second;;) {
      const auto [begin, end] = unused.equal_range(at);
      REQUIRE(begin != end);
      const auto turn = [&](const auto& edge) {
        return clockwise_angle(to_vec(walk.back() - at), to_vec(edge.second - at), view);
      };
      const auto taken = std::ranges::min_element(begin, end, {}, turn);
      if (taken == first) break;
      walk.push_back(std::exchange(at, taken->second));
      unused.erase(taken);
    }
    unused.erase(first);
    add_simple_rings(walk, all);
  }
  return all;
}

Faces Chain::faces(const Vec3& normal, PolygonIndex origin) const {
  Faces all;
  std::vector<Ring> holes;
  for (Ring& ring : rings(normal)) {
    if (dot(area_vector(ring), normal) < 0) {
      holes.push_back(std::move(ring));
    } else {
      all.push_back({{std::move(ring)}, origin});
    }
  }
  std::ranges::stable_sort(all, std::greater(), [](const Face& face) { return area(face); });
  const auto outer_count = std::ssize(all);
  for (Ring& hole : holes) {
    const Vec3 spot = to_vec(hole[0] + hole[1]) * 0.5;
    const auto holds_it = [&](const Face& face) { return surrounds(face.rings[0], normal, spot); };
    const auto smallest = std::find_if(all.rend() - outer_count, all.rend(), holds_it);
    if (smallest == all.rend()) {
      all.push_back({{std::move(hole)}, origin});
    } else {
      smallest->rings.push_back(std::move(hole));
    }
  }
  return all;
}

}  // namespace v3d::repair
