#pragma once

#include <optional>
#include <span>

#include "geometry/shell/mesh.h"

namespace v3d {

/// A shortcut for most polygons of a city, which are triangles, or convex quadrilaterals exactly in a plane. If the
/// ring is such, it is simple, and this gives the axis along which fit_plane views it.
std::optional<int> view_of_flat_face(const Vertices& vertices, std::span<const VertexIndex> ring);

}  // namespace v3d
