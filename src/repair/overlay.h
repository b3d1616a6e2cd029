#pragma once

#include "model/deadline.h"
#include "repair/face.h"

namespace v3d::repair {

/// A triangle that no ring crosses. Each corner is one of the rings', or the point on the first edge that passes
/// through a crossing.
struct OverlayCell {
  Corners corners;            ///< counter-clockwise in the view of the windings
  std::vector<int> windings;  ///< of each ring around it

  /// Summed for each face. Requires the faces whose rings were overlaid, in that order.
  [[nodiscard]] std::vector<int> windings_of(std::span<const Face> faces) const;
};

/// The cells into which the rings of some faces cut each other, in the plane that fits them.
std::vector<OverlayCell> overlay_in_plane(std::span<const Face> faces, const Deadline& deadline);

}  // namespace v3d::repair
