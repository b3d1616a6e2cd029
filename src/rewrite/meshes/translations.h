#pragma once

#include "read/source/source.h"
#include "write/writers.h"

/// All of an STL, PLY or POLY file that OBJ can hold, for Format::translate. Each corner of the feature has the corner
/// of the mesh at its position.
namespace v3d {

/// Equal points become one vertex, and each solid a group.
OutputMesh translate_stl(const Source& source, const Feature& feature);

/// Each marker becomes a group.
OutputMesh translate_poly(const Source& source, const Feature& feature);

OutputMesh translate_ply(const Source& source, const Feature& feature);

/// A PLY names its images itself, but the OBJ that is made of it needs a second file for that.
struct MaterialLibrary {
  /// The name depends on the text alone. So the OBJ can state it before it has a name of its own, and no two repairs
  /// write different things to one file.
  std::string name;
  std::string text;
  size_t textures = 0;  ///< if none, there is no such file

  /// Of the image at this position.
  static std::string material(size_t texture) { return "texture_" + std::to_string(texture); }
};

MaterialLibrary material_library_of(const Source& ply);

}  // namespace v3d
