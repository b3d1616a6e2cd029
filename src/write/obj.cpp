#include <algorithm>

#include "write/writers.h"

namespace v3d {
namespace {

/// Without what would start a comment or join two lines.
std::string harmless(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == '#' || c == '\\'; }, '_');
  return text;
}

void write_rows(Output& output, std::string_view keyword, const NumberRows& rows) {
  for (std::string_view rest = rows.lines; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n') + 1);
    output << keyword << " " << line;
    rest.remove_prefix(line.size());
  }
}

/// "7/2/5", "7//5", "7/2" or "7", after a space.
void write_corner(Output& output, const OutputMesh::IndexedCorner& corner) {
  output << " " << std::to_string(corner.vertex + 1);
  if (corner.texture_vertex || corner.normal) output << "/";
  if (corner.texture_vertex) output << std::to_string(*corner.texture_vertex + 1);
  if (corner.normal) output << "/" << std::to_string(*corner.normal + 1);
}

}  // namespace

void write_obj(Output& output, const OutputMesh& mesh) {
  // A file without a byte is no OBJ.
  if (mesh.comments.empty() && mesh.material_library.empty() && mesh.vertices.count == 0) output << "#\n";
  for (const std::string& comment : mesh.comments) output << "# " << harmless(comment) << "\n";
  if (!mesh.material_library.empty()) output << "mtllib " << mesh.material_library << "\n";
  write_rows(output, "v", mesh.vertices);
  write_rows(output, "vn", mesh.normals);
  write_rows(output, "vt", mesh.texture_vertices);
  std::string group;
  std::string material;
  for (const OutputMesh::IndexedFace& face : mesh.faces) {
    // An `o` would make each group a feature of its own.
    if (!mesh.groups.empty() && harmless(mesh.groups[face.polygon]) != group) {
      group = harmless(mesh.groups[face.polygon]);
      output << "g " << (group.empty() ? "default" : group) << "\n";
    }
    if (!mesh.materials.empty() && mesh.materials[face.polygon] != material) {
      material = mesh.materials[face.polygon];
      output << "usemtl " << material << "\n";
    }
    output << "f";
    for (const CornerIndex corner : face.corners) write_corner(output, mesh.corners[corner]);
    output << "\n";
  }
  for (const auto& [from, to] : mesh.edges) {
    output << "l";
    write_corner(output, {from});
    write_corner(output, {to});
    output << "\n";
  }
}

}  // namespace v3d
