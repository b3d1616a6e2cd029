#include <algorithm>

#include "rewrite/gml/polygons.h"

namespace v3d::gml {
namespace {

CornerWeight share_of(const Feature& feature, PolygonIndex polygon, CornerIndex corner, double weight,
                      bool is_reversed) {
  const Range<RingIndex> rings = feature.polygons[polygon].rings;
  for (const RingIndex ring : rings) {
    const Range<CornerIndex> corners = feature.rings[ring];
    if (!corner || !corners.contains(corner)) continue;
    const Index position = corner - corners.first;
    return {ring - rings.first, is_reversed ? corners.count - 1 - position : position, weight};
  }
  return {};
}

/// From the first corner, and stretched to a box of size 1 so that degrees weigh as much as metres.
std::vector<Vec3> places_of(const PieceRing& ring) {
  std::vector<Vec3> places(ring.size());
  for (size_t axis = 0; axis < 3; ++axis) {
    double reach = 0;
    for (size_t i = 0; i < ring.size(); ++i) {
      places[i][axis] = to_double(ring[i].numbers[axis]) - to_double(ring[0].numbers[axis]);
      reach = std::max(reach, std::abs(places[i][axis]));
    }
    for (Vec3& place : places) place[axis] /= reach > 0 ? reach : 1;
  }
  return places;
}

}  // namespace

std::vector<PieceRing> rings_for_text(const Feature& feature, const RepairedPolygon& polygon, bool is_reversed) {
  std::vector<PieceRing> rings;
  for (const std::vector<RepairedCorner>& repaired : polygon.rings) {
    PieceRing& ring = rings.emplace_back();
    for (const RepairedCorner& corner : repaired) {
      PieceCorner& written = ring.emplace_back(PieceCorner{corner.numbers});
      for (size_t i = 0; polygon.origin && i < written.shares.size(); ++i)
        written.shares[i] =
            share_of(feature, polygon.origin, corner.blend.corners[i], corner.blend.weights[i], is_reversed);
    }
    if (is_reversed && !ring.empty()) std::reverse(ring.begin() + 1, ring.end());
  }
  return rings;
}

// Each step takes the ear that is furthest from being a sliver or from touching another corner.
std::vector<PieceRing> triangles_of(PieceRing ring) {
  std::vector<Vec3> places = places_of(ring);
  Vec3 normal{};
  for (size_t i = 2; i < places.size(); ++i) normal = normal + cross(places[i - 1], places[i]);
  const auto turn = [&](size_t a, size_t b, size_t c) {
    return dot(cross(places[b] - places[a], places[c] - places[a]), normal);
  };
  std::vector<PieceRing> triangles;
  while (ring.size() >= 3) {
    const size_t size = ring.size();
    std::pair<double, size_t> best{0, size};
    for (size_t b = 0; b < size; ++b) {
      const size_t a = (b + size - 1) % size;
      const size_t c = (b + 1) % size;
      double margin = turn(a, b, c);
      for (size_t p = (c + 1) % size; p != a; p = (p + 1) % size)
        margin = std::min(margin, -std::min({turn(a, b, p), turn(b, c, p), turn(c, a, p)}));
      if (margin > best.first) best = {margin, b};
    }
    const size_t tip = best.second;
    if (tip == size) return {};
    triangles.push_back({ring[(tip + size - 1) % size], ring[tip], ring[(tip + 1) % size]});
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(tip));
    places.erase(places.begin() + static_cast<std::ptrdiff_t>(tip));
  }
  return triangles;
}

}  // namespace v3d::gml
