#pragma once

#include <span>
#include <vector>

#include "model/point.h"

namespace v3d {

/// A polygon of a feature that is too large to be drawn whole.
struct Drawable {
  Box box;
  size_t corners = 0;
  bool is_named = false;  ///< by an error, so that it comes before all others
};

/// Which polygons to draw with `room` for so many corners. Each belongs to the spot that is nearest to it, and the
/// spots take turns at choosing their nearest, so that one in a fine mesh leaves room for one in a coarse mesh.
/// Requires a spot.
std::vector<bool> surroundings_of(std::vector<Vec3> spots, std::span<const Drawable> polygons, size_t room);

}  // namespace v3d
