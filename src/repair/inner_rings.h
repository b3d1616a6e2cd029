#pragma once

#include "repair/shell_mesh.h"

namespace v3d::repair {

/// Some exporters write each ring of a polygon as a face of its own. Such a face lies within a larger one, runs the
/// other way, and has a neighbour at every edge, which a pane on a wall has not. It says that nothing is there.
///
/// Returns the faces that stand for inner rings, by the face that they are the holes of.
std::map<FaceIndex, FaceList> inner_rings_written_as_faces(const ShellMesh& mesh, double tolerance);

}  // namespace v3d::repair
