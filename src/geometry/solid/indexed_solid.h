#pragma once

#include <vector>

#include "geometry/exact/box_tree.h"
#include "geometry/solid/triangulated_solid.h"

namespace v3d {

/// A point given to infinite precision: the first point, moved an infinitesimal step toward the second, a far
/// smaller one toward the third, and so on. The four must not lie in a plane; then it lies in no plane itself.
using Probe = std::array<Point, 4>;

/// A solid prepared for questions about space. The index is built when first needed, so an instance is for one
/// thread.
class IndexedSolid {
 public:
  explicit IndexedSolid(TriangulatedSolid solid) : solid_(std::move(solid)), box_(solid_.box()) {}

  [[nodiscard]] const TriangulatedSolid& solid() const { return solid_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] const std::vector<Facet>& facets() const { return index().facets; }
  [[nodiscard]] const BoxTree& tree() const { return index().tree; }

  /// The far corner of the triangle on the other side of a triangle's side.
  [[nodiscard]] const Point& across(Index triangle, int side) const;

  /// A point of the material, right behind a triangle.
  [[nodiscard]] Probe behind(Index triangle) const;

  [[nodiscard]] bool contains(const Probe& probe) const;

  /// Whether the material or its boundary holds the point.
  [[nodiscard]] bool holds(const Point& point) const;

  /// Whether the material holds `origin + offset`, rounded to 2^-44 of the solid's size. `origin` is in its box.
  [[nodiscard]] bool contains(const Point& origin, const Vec3& offset) const;

 private:
  struct Index3d {
    std::vector<Facet> facets;
    BoxTree tree;
  };
  const Index3d& index() const;

  TriangulatedSolid solid_;
  Box box_;
  mutable Index3d index_;
  mutable std::vector<VertexIndex> across_;
};

}  // namespace v3d
