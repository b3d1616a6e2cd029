#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "prepare/feature.h"
#include "system/output.h"

/// Writes geometry in a format that it did not come in. An editor of rewrite/ changes the input's own text; a writer
/// makes a new file. Prepared geometry first becomes an OutputMesh, which any format's writer takes:
///
///     format.writer(output, triangle_mesh_of(primitive, shell, feature.frame));
///
/// A writer leaves out what its format cannot hold.
namespace v3d {

/// A list of vertices, texture vertices or normals. The numbers are text, so that no digit of the input is lost.
struct NumberRows {
  std::string lines;  ///< the numbers of each row, between spaces
  uint64_t count = 0;

  void add(std::string_view numbers) {
    lines.append(numbers).append("\n");
    ++count;
  }
};

/// An indexed mesh of faces without holes.
struct OutputMesh {
  /// Positions in the three lists, from 0.
  struct IndexedCorner {
    uint64_t vertex = 0;
    std::optional<uint64_t> texture_vertex{};
    std::optional<uint64_t> normal{};
  };
  struct IndexedFace {
    PolygonIndex polygon;  ///< of the feature, of which it is all or a piece
    std::vector<CornerIndex> corners;
  };

  NumberRows vertices{};
  NumberRows texture_vertices{};
  NumberRows normals{};
  List<CornerIndex, IndexedCorner> corners{};
  std::vector<IndexedFace> faces{};
  std::vector<std::array<uint64_t, 2>> edges{};  ///< lines that belong to no face

  std::vector<std::string> comments{};
  std::string material_library{};               ///< the name of a file
  List<PolygonIndex, std::string> groups{};     ///< empty if there are none
  List<PolygonIndex, std::string> materials{};  ///< the same
};

/// A shell as it was validated: snapped and triangulated, in the coordinates of the file. A polygon that cannot be
/// triangulated is its outer ring.
OutputMesh triangle_mesh_of(const PreparedPrimitive& primitive, const PreparedShell& shell, const Frame& frame);

/// A shell's polygons as they were given, in the corners of its feature. One with holes becomes its triangles, unless
/// its rings are faulty.
std::vector<OutputMesh::IndexedFace> faces_as_given(const PreparedShell& shell);

void write_obj(Output& output, const OutputMesh& mesh);
void write_off(Output& output, const OutputMesh& mesh);

}  // namespace v3d
