#pragma once

#include "rewrite/arrays_editor.h"

namespace v3d {

/// The triangles on which the checks judge a mesh, by its own vertices. None if a face is so faulty that it has none.
std::optional<std::vector<std::array<int, 3>>> triangles_of(const OwnedMesh& mesh, Settings settings);

}  // namespace v3d
