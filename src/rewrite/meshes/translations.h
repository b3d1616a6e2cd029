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

}  // namespace v3d
