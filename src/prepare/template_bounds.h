#pragma once

#include "geometry/exact/oriented_tree.h"
#include "prepare/feature.h"

namespace v3d {

/// Gives the box of an instance without placing every point of its template.
class TemplateBounds {
 public:
  /// Below this, placing them all is as quick.
  static constexpr size_t many_points = 256;

  TemplateBounds(const Feature& prototype, const Deadline& deadline);

  /// On the grid of the feature that uses it. Requires an instance of that template.
  [[nodiscard]] Box box_of(const PreparedPrimitive& primitive) const;

 private:
  OrientedTree points_;
};

}  // namespace v3d
