#pragma once

#include <span>
#include <vector>

#include "geometry/shell/mesh.h"
#include "model/deadline.h"

/// Boolean operations by winding numbers, as by Zhou, Grinspun, Zorin and Jacobson (2016), on CGAL's exact kernel and
/// its constrained triangulations. Unlike Nef polyhedra and corefinement, they take input that crosses itself, and tell
/// where each piece of the result is from.
namespace v3d {

/// A triangle that no ring crosses, counter-clockwise.
struct FlatCell {
  std::array<std::array<double, 2>, 3> corners;
  std::vector<int> windings;  ///< of each ring around it
};

/// The cells within the convex hull of any rings.
std::vector<FlatCell> overlay_rings(std::span<const std::vector<Point2>> rings, const Deadline& deadline);

/// A piece of a triangle that no other crosses. Its corners are rounded to the grid.
struct Fragment {
  enum class Fate : uint8_t {
    kept,
    turned,   ///< kept, but the material is in front of it
    doubled,  ///< another triangle covers it, and is kept in its stead or cancels it
    dropped,
  };
  Corners corners;
  Index triangle = 0;
  Fate fate = Fate::dropped;
  Index cover = no_index;  ///< the first other triangle that covers it
};

/// What counts as material: the space around which the triangles before `first_tool` wind, and the others do not.
struct Material {
  Index first_tool = 0;
  bool may_be_inverted = false;  ///< the former may also wind around it the other way
};

/// Cuts all triangles along each other, and keeps the boundary of the material. Of triangles that coincide, the first
/// is kept that faces the right way.
/// Requires that each of the two sets is closed: every edge is used as often in one direction as in the other.
std::vector<Fragment> overlay_bodies(const Mesh& mesh, Material material,
                                     std::span<const std::pair<Index, Index>> colliding, const Deadline& deadline);

}  // namespace v3d
