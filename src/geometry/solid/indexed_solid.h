#pragma once

#include <optional>
#include <vector>

#include "geometry/exact/box_tree.h"
#include "geometry/exact/oriented_tree.h"
#include "geometry/solid/triangulated_solid.h"

namespace v3d {

/// A point given to infinite precision: the first point, moved an infinitesimal step toward the second, a far
/// smaller one toward the third, and so on. The four must not lie in a plane; then it lies in no plane itself. This is
/// simulation of simplicity (Edelsbrunner and Mücke, 1990).
using PerturbedPoint = std::array<Point, 4>;

/// A solid prepared for questions about space. The index is built when first needed, so an instance is for one
/// thread.
class IndexedSolid {
 public:
  explicit IndexedSolid(TriangulatedSolid solid) : solid_(std::move(solid)), box_(solid_.box()) {}

  [[nodiscard]] const TriangulatedSolid& solid() const { return solid_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] const std::vector<Facet>& facets() const { return facets_.empty() ? make_facets() : facets_; }

  /// Calls `visit(i)` for at least those triangles that meet a box.
  void search(const Box& query, const auto& visit) const {
    if (is_large()) {
      oriented().search(query, visit);
    } else {
      upright().search(query, visit);
    }
  }

  /// Calls `visit(i, j)` for triangles i here and j in `other` that may be within `reach` of each other, as
  /// OrientedTree::pairs does, while it returns true.
  void pairs_while(const IndexedSolid& other, double reach, const Deadline& deadline, const auto& visit) const {
    if (is_large() || other.is_large() || reach > 0) {
      OrientedTree::Pairing pairing{deadline, reach};
      return oriented().pairs(other.oriented(), pairing, [&](Index i, Index j) {
        if (pairing.limit > 0 && !visit(i, j)) pairing.limit = 0;
      });
    }
    size_t steps = 0;
    upright().pairs_while(other.upright(), [&](Index i, Index j) {
      deadline.check(++steps);
      return visit(i, j);
    });
  }

  /// The far corner of the triangle on the other side of a triangle's side.
  [[nodiscard]] const Point& across(Index triangle, int side) const;

  /// A point of the material, right behind a triangle.
  [[nodiscard]] PerturbedPoint behind(Index triangle) const;

  [[nodiscard]] bool contains(const PerturbedPoint& probe) const;

  /// Whether the material or its boundary holds the point.
  [[nodiscard]] bool holds(const Point& point) const;

  /// Whether the material holds `origin + offset`, rounded to 2^-44 of the solid's size. `origin` is in its box.
  [[nodiscard]] bool contains(const Point& origin, const Vec3& offset) const;

 private:
  /// Whether it has so many triangles that their shapes could slow a BoxTree down.
  [[nodiscard]] bool is_large() const { return solid_.triangles.size() > 1000; }

  const std::vector<Facet>& make_facets() const;
  const BoxTree& upright() const;
  const OrientedTree& oriented() const;

  TriangulatedSolid solid_;
  Box box_;
  mutable std::vector<Facet> facets_;
  mutable std::optional<BoxTree> upright_;
  mutable std::optional<OrientedTree> oriented_;
  mutable std::vector<VertexIndex> across_;
};

}  // namespace v3d
