#pragma once

#include <array>
#include <span>

#include "geometry/exact/predicates.h"

/// Distances in the maximum norm, in which a ball is an axis-aligned cube.
namespace v3d {

/// The space between two parallel planes. The sizes of the direction's components sum to 1, so a cube of
/// half-side t reaches exactly t along it.
struct Slab {
  Vec3 direction{};
  double low = 0;
  double high = 0;

  [[nodiscard]] double distance(const Vec3& p) const {
    const double height = dot(direction, p);
    return std::max(low - height, height - high);
  }
};

/// The thinnest slab along `direction`, which must not be zero, that holds a triangle moved by `-origin`.
Slab slab_around(const Facet& facet, const Vec3& direction, const Point& origin);

/// A triangle as the slabs that bound it along the face normals of its sum with a cube: its own normal, each
/// side crossed with each axis, and the axes. The distance of a point to it is the greatest to any of them.
class TriangleSlabs {
 public:
  TriangleSlabs(const Facet& facet, const Point& origin);

  [[nodiscard]] std::span<const Slab> slabs() const { return {slabs_.data(), count_}; }

  /// The distance, or any value of at least `enough`.
  [[nodiscard]] double distance(const Vec3& p, double enough) const;

 private:
  std::array<Slab, 13> slabs_;
  size_t count_ = 0;
};

/// The distance between two triangles that do not meet, or any value above `enough`.
double distance_between(const Facet& a, const Facet& b, double enough);

}  // namespace v3d
