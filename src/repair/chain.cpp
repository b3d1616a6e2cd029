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
  PointMap<size_t> positions;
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
  if (from != to) terms_.emplace_back(std::minmax(from, to), from < to ? 1 : -1);
}

void Chain::add(std::span<const Point> ring) {
  if (terms_.empty()) terms_.reserve(ring.size());
  for (size_t i = 0; i < ring.size(); ++i) add(ring[i], ring[(i + 1) % ring.size()]);
}

void Chain::add(const Face& face) {
  for (const Ring& ring : face.rings) add(ring);
}

std::vector<Segment> Chain::edges() const {
  auto terms = terms_;
  std::sort(terms.begin(), terms.end());
  std::vector<Segment> all;
  all.reserve(terms.size());
  for (size_t i = 0; i < terms.size();) {
    const Segment edge = terms[i].first;
    int count = 0;
    for (; i < terms.size() && terms[i].first == edge; ++i) count += terms[i].second;
    all.insert(all.end(), std::abs(count), count > 0 ? edge : Segment{edge.second, edge.first});
  }
  return all;
}

std::vector<Ring> rings_of(std::vector<Segment> edges, const Vec3& normal) {
  std::sort(edges.begin(), edges.end());
  const Vec3 view = direction(normal);
  std::vector<bool> is_used(edges.size());
  // The first edge of a walk stays unused until the walk comes to take it again.
  const auto next_after = [&](const Segment& last) {
    std::pair<double, size_t> sharpest{Box::far, 0};
    size_t i = std::ranges::lower_bound(edges, last.second, {}, &Segment::first) - edges.begin();
    for (; i < edges.size() && edges[i].first == last.second; ++i) {
      if (is_used[i]) continue;
      const double turn =
          clockwise_angle(to_vec(last.first - last.second), to_vec(edges[i].second - last.second), view);
      sharpest = std::min(sharpest, {turn, i});
    }
    REQUIRE(sharpest.first < Box::far);
    return sharpest.second;
  };
  std::vector<Ring> all;
  for (size_t first = 0; first < edges.size(); ++first) {
    if (is_used[first]) continue;
    Ring walk;
    for (size_t at = first; !is_used[first]; is_used[at] = true) {
      walk.push_back(edges[at].first);
      at = next_after(edges[at]);
    }
    add_simple_rings(walk, all);
  }
  // An edge that was there in both directions, with the same face on either side.
  std::erase_if(all, [](const Ring& ring) { return ring.size() < 3; });
  return all;
}

Faces faces_of(std::vector<Segment> edges, const Vec3& normal, PolygonIndex origin) {
  std::vector<std::pair<double, Ring>> outer;
  std::vector<Ring> holes;
  for (Ring& ring : rings_of(std::move(edges), normal)) {
    const Vec3 own = area_vector(ring);
    if (dot(own, normal) < 0) {
      holes.push_back(std::move(ring));
    } else {
      outer.emplace_back(length(own), std::move(ring));
    }
  }
  std::sort(outer.begin(), outer.end(), std::greater());
  Faces all;
  for (auto& entry : outer) all.push_back({{std::move(entry.second)}, origin});
  for (Ring& hole : holes) {
    const Vec3 spot = to_vec(hole[0] + hole[1]) * 0.5;
    const double size = area(hole);
    // An island that fills the hole has its very size.
    size_t around = outer.size();
    while (around > 0 && (outer[around - 1].first <= size || !surrounds(all[around - 1].rings[0], normal, spot)))
      --around;
    if (around == 0) {
      all.push_back({{std::move(hole)}, origin});
    } else {
      all[around - 1].rings.push_back(std::move(hole));
    }
  }
  return all;
}

}  // namespace v3d::repair
