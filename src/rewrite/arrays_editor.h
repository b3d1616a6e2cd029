#pragma once

#include "read/mesh/arrays.h"
#include "rewrite/editor.h"

namespace v3d {

/// A mesh that owns its arrays.
struct OwnedMesh {
  std::vector<Vec3> vertices;                        ///< those of the input, and then any new ones
  std::vector<std::vector<std::vector<int>>> faces;  ///< as in MeshArrays
  std::vector<int> origins;                          ///< for each face, the one of which it is all or a piece, or -1

  [[nodiscard]] MeshArrays arrays() const { return {vertices, faces}; }
};

/// The document that it writes is no text, but what mesh_in() reads.
std::unique_ptr<Editor> arrays_editor(MeshArrays mesh);

OwnedMesh mesh_in(std::string_view document);

}  // namespace v3d
