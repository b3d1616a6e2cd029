#pragma once

#include <functional>
#include <span>

#include "geometry/shell/mesh.h"
#include "geometry/shell/topology.h"

namespace v3d {

/// A shell whose faces need not have been triangulated.
struct ShellOfFaces {
  const Vertices& vertices;
  const Edges& edges;
  std::function<bool(FaceIndex)> is_flat;                         ///< it is sound, and exactly in a plane
  std::function<std::span<const Triangle>(FaceIndex)> triangles;  ///< none of a face that is not sound
};

/// Up to so many edges, comparing all faces is quicker than a tree.
constexpr size_t small_shell_size = 12'000;

/// A proof that colliding_triangles would find nothing, which needs the triangles of few flat faces, or of none. It
/// gives up on a shell with more than the usual work for its size.
bool faces_stay_apart(const ShellOfFaces& shell);

}  // namespace v3d
