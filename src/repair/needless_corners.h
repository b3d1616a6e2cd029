#pragma once

#include <functional>

#include "repair/shell_mesh.h"

namespace v3d::repair {

/// The vertices that have just two edges, which go straight on within `straightness`, and that none of their faces
/// needs.
PointSet needless_corners(const ShellMesh& mesh, double straightness,
                          const std::function<bool(const Point&, FaceIndex)>& is_needed);

Face without_corners(Face face, const PointSet& corners);

bool has_corner(const Face& face, const Point& vertex);

}  // namespace v3d::repair
