#include "geometry/solid/indexed_solid.h"

#include <bit>

#include "geometry/shell/triangle_pair.h"
#include "model/index_table.h"

namespace v3d {
namespace {

/// The sign of an affine function at a probe is its first sign at the four points that is not zero.
template <class Sign>
int sign_at(const PerturbedPoint& probe, Sign sign_of) {
  for (const Point& point : probe) {
    if (const int result = sign_of(point); result != 0) return result;
  }
  return 0;
}

/// Whether the ray straight up from the probe passes through a triangle whose normal has the z-sign `up`.
bool is_above(const Corners& corners, int up, const PerturbedPoint& probe) {
  for (int i = 0; i < 3; ++i) {
    const Point2 a = without_axis(corners[i], 2);
    const Point2 b = without_axis(corners[next(i)], 2);
    if (sign_at(probe, [&](const Point& p) { return orientation(a, b, without_axis(p, 2)); }) != up) return false;
  }
  return sign_at(probe, [&](const Point& p) { return orientation(corners[0], corners[1], corners[2], p); }) == -up;
}

PerturbedPoint probe_at(const Point& p) { return {p, p + Point{1, 0, 0}, p + Point{0, 1, 0}, p + Point{0, 0, 1}}; }

Box column_from(const Vec3& foot) { return {foot, {foot[0], foot[1], Box::far}}; }

}  // namespace

const std::vector<Facet>& IndexedSolid::make_facets() const {
  facets_.reserve(solid_.triangles.size());
  for (const auto& [a, b, c] : solid_.triangles)
    facets_.emplace_back(solid_.vertices[a], solid_.vertices[b], solid_.vertices[c]);
  return facets_;
}

const BoxTree& IndexedSolid::upright() const {
  if (upright_) return *upright_;
  std::vector<Box> boxes(facets().size());
  std::ranges::transform(facets(), boxes.begin(), &Facet::box);
  return upright_.emplace(boxes);
}

const OrientedTree& IndexedSolid::oriented() const {
  if (oriented_) return *oriented_;
  std::vector<OrientedTree::Figure> figures;
  figures.reserve(facets().size());
  for (const Facet& facet : facets())
    figures.push_back({to_vec(facet.corners[0]), to_vec(facet.corners[1]), to_vec(facet.corners[2])});
  return oriented_.emplace(figures);
}

const Point& IndexedSolid::across(Index triangle, int side) const {
  if (across_.empty()) {
    const auto corner = [&](Index at, Index step) { return solid_.triangles[at / 3][(at + step) % 3]; };
    across_.resize(3 * solid_.triangles.size());
    IndexTable<> sides(across_.size());
    for (Index at = 0; at < across_.size(); ++at) {
      const VertexIndex from = corner(at, 0);
      const VertexIndex to = corner(at, 1);
      Index& twin = sides.slot(hash_of(std::min(from, to).number(), std::max(from, to).number()),
                               [&](Index other) { return corner(other, 0) == to && corner(other, 1) == from; });
      if (twin != no_index) {
        across_[at] = corner(twin, 2);
        across_[twin] = corner(at, 2);
      }
      twin = at;
    }
  }
  return solid_.vertices[across_[3 * triangle + side]];
}

PerturbedPoint IndexedSolid::behind(Index triangle) const {
  const Facet& facet = facets()[triangle];
  const int axis = dominant_axis(facet.normal);
  Point inner = facet.corners[0];
  inner[axis] -= sign(facet.normal[axis]);
  return {facet.corners[0], facet.corners[1], facet.corners[2], inner};
}

bool IndexedSolid::contains(const PerturbedPoint& probe) const {
  bool inside = solid_.unbounded;
  search(column_from(to_vec(probe[0])), [&](Index i) {
    const Facet& facet = facets()[i];
    inside ^= facet.normal[2] != 0 && is_above(facet.corners, sign(facet.normal[2]), probe);
  });
  return inside;
}

bool IndexedSolid::holds(const Point& point) const {
  bool on_boundary = false;
  search({to_vec(point), to_vec(point)}, [&](Index i) { on_boundary |= triangle_holds(facets()[i], point); });
  return on_boundary || contains(probe_at(point));
}

bool IndexedSolid::contains(const Point& origin, const Vec3& offset) const {
  const auto size_bits = static_cast<int>(std::bit_width(static_cast<uint64_t>(box_.longest_side())));
  const int64_t scale = int64_t{1} << std::max(0, 46 - size_bits);
  const PerturbedPoint probe = probe_at(nearest_point(offset * static_cast<double>(scale)));
  const auto finer = [&](const Point& p) { return (p - origin) * scale; };
  bool inside = solid_.unbounded;
  search(column_from(to_vec(origin) + offset).grown(1), [&](Index i) {
    const auto& [corners, normal] = facets()[i];
    inside ^=
        normal[2] != 0 && is_above({finer(corners[0]), finer(corners[1]), finer(corners[2])}, sign(normal[2]), probe);
  });
  return inside;
}

}  // namespace v3d
