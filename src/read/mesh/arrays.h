#pragma once

#include <span>
#include <vector>

#include "read/reader.h"

namespace v3d {

/// A mesh that is in memory. Each face is its outer ring and then its holes, and each ring names vertices from 0.
struct MeshArrays {
  std::span<const Vec3> vertices;
  std::span<const std::vector<std::vector<int>>> faces;
};

/// One feature, in which each double stands for its shortest decimal. The arrays and the settings must outlive the
/// reader and its task.
Reader open_arrays(MeshArrays mesh, const Settings& settings);

}  // namespace v3d
