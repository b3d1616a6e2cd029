#include <fmt/format.h>

#include "write/writers.h"

namespace v3d {

void write_off(Output& output, const OutputMesh& mesh) {
  output << fmt::format("OFF\n{} {} 0\n", mesh.vertices.count, mesh.faces.size()) << mesh.vertices.lines;
  for (const OutputMesh::IndexedFace& face : mesh.faces) {
    output << std::to_string(face.corners.size());
    for (const CornerIndex corner : face.corners) output << " " << std::to_string(mesh.corners[corner].vertex);
    output << "\n";
  }
}

}  // namespace v3d
