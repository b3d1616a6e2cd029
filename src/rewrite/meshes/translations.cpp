#include "rewrite/meshes/translations.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "read/mesh/mesh_formats.h"
#include "read/words.h"
#include "rewrite/meshes/mesh_text.h"

namespace v3d {
namespace {

/// For the formats whose faces name their vertices.
List<CornerIndex, OutputMesh::IndexedCorner> corners_by_number(const Feature& feature) {
  List<CornerIndex, OutputMesh::IndexedCorner> corners;
  for (const PointIndex point : feature.corners)
    corners.push_back({provenance_of(feature).points[point].vertex.value_or(0)});
  return corners;
}

/// The values of the properties that OBJ has a place for, by "element property".
class PlyColumns {
 public:
  explicit PlyColumns(std::string_view text) {
    const Settings settings;
    FeatureBuilder unused({}, {}, settings);
    read_ply_values(text, unused, [&](const PlyValue& value) {
      Decimal number = value.number;
      if (value.property.ends_with("red") || value.property.ends_with("green") || value.property.ends_with("blue"))
        number = to_decimal(std::round(to_double(number) / value.full * 1e6) / 1e6).value_or(Decimal{});
      columns_[{value.element, value.property}].push_back(number);
    });
  }

  [[nodiscard]] std::span<const Decimal> column(std::string_view element, std::string_view property) const {
    const auto found = columns_.find({element, property});
    return found == columns_.end() ? std::span<const Decimal>() : found->second;
  }

  /// The first of several sets of names that each vertex has a value for.
  using Names = std::vector<std::string_view>;
  [[nodiscard]] std::vector<std::span<const Decimal>> of_vertices(std::initializer_list<Names> choices) const {
    for (const Names& names : choices) {
      std::vector<std::span<const Decimal>> found;
      for (const std::string_view name : names) {
        if (column("vertex", name).size() == column("vertex", "x").size()) found.push_back(column("vertex", name));
      }
      if (found.size() == names.size()) return found;
    }
    return {};
  }

 private:
  std::map<std::pair<std::string_view, std::string_view>, std::vector<Decimal>> columns_;
};

NumberRows rows_of(std::span<const std::span<const Decimal>> columns) {
  NumberRows rows;
  for (size_t row = 0; !columns.empty() && row < columns[0].size(); ++row) {
    std::string numbers;
    for (const std::span<const Decimal> column : columns)
      numbers.append(numbers.empty() ? "" : " ").append(spelled(column[row]));
    rows.add(numbers);
  }
  return rows;
}

/// OBJ has no colour for a face but through a second file, so the name of its group tells it.
std::vector<std::string> colours_of_faces(const PlyColumns& ply, size_t count) {
  std::vector<std::string> names(count, "rgb");
  for (const std::string_view channel : {"red", "green", "blue"}) {
    const std::span<const Decimal> column = ply.column("face", channel);
    if (column.size() != count) return {};
    for (size_t face = 0; face < count; ++face) names[face].append("_").append(spelled(column[face]));
  }
  return names;
}

void add_materials(const Source& source, const PlyColumns& ply, size_t faces, OutputMesh& mesh) {
  const MaterialLibrary library = material_library_of(source);
  if (library.textures == 0) return;
  mesh.material_library = library.name;
  const std::span<const Decimal> numbers = ply.column("face", "texnumber");
  for (size_t face = 0; face < faces; ++face) {
    const double number = numbers.size() == faces ? to_double(numbers[face]) : 0;
    const bool has_image = number >= 0 && number < static_cast<double>(library.textures);
    mesh.materials.push_back(has_image ? MaterialLibrary::material(static_cast<size_t>(number)) : "filling");
  }
}

}  // namespace

MaterialLibrary material_library_of(const Source& ply) {
  MaterialLibrary library;
  for (std::string& image : texture_files_of_ply(ply)) {
    std::ranges::replace(image, '\\', '/');
    library.text.append("newmtl ").append(MaterialLibrary::material(library.textures++));
    library.text.append("\nKd 1 1 1\nmap_Kd ").append(image).append("\n");
  }
  library.text += "newmtl filling\n";
  library.name = "textures-" + stamp_of(Bytes(library.text)) + ".mtl";
  return library;
}

OutputMesh translate_stl(const Source& source, const Feature& feature) {
  OutputMesh mesh;
  std::unordered_map<std::string, uint64_t> vertices;
  for (const PointIndex point : feature.corners) {
    const auto [known, is_new] =
        vertices.try_emplace(spelled(provenance_of(feature).points[point].numbers), vertices.size());
    if (is_new) mesh.vertices.add(known->first);
    mesh.corners.push_back({known->second});
  }
  if (const GroupOfPolygon group_of = groups_of_stl(source)) {
    for (const PolygonIndex polygon : feature.polygons.indices()) mesh.groups.push_back(group_of(feature, polygon));
  }
  return mesh;
}

OutputMesh translate_poly(const Source& source, const Feature& feature) {
  const std::string_view text = source.text();
  OutputMesh mesh{.corners = corners_by_number(feature)};
  Words words(text);
  words.next_line();
  for (int64_t left = parse_integer(words.word()).value_or(0); left > 0 && words.next_line(); --left) {
    words.word();
    mesh.vertices.add(spelled(words.point()));
  }
  for (const Polygon& polygon : feature.polygons) {
    const std::vector<std::string_view> heading = words_at(text, polygon.offset);
    mesh.groups.push_back(heading.size() > 2 ? "marker_" + std::string(heading[2]) : "");
  }
  return mesh;
}

OutputMesh translate_ply(const Source& source, const Feature& feature) {
  OutputMesh mesh{.corners = corners_by_number(feature)};
  std::string_view keyword;
  for (Words words(source.text()); keyword != "end_header" && words.next_line(); words.rest()) {
    keyword = words.word();
    if (keyword == "comment") mesh.comments.emplace_back(words.rest());
  }
  const PlyColumns ply(source.text());
  for (std::string& name : colours_of_faces(ply, feature.polygons.size())) mesh.groups.push_back(std::move(name));
  add_materials(source, ply, feature.polygons.size(), mesh);
  mesh.vertices = rows_of(ply.of_vertices({{"x", "y", "z", "red", "green", "blue"},
                                           {"x", "y", "z", "diffuse_red", "diffuse_green", "diffuse_blue"},
                                           {"x", "y", "z"}}));
  mesh.normals = rows_of(ply.of_vertices({{"nx", "ny", "nz"}}));
  const std::span<const Decimal> of_corners = ply.column("face", "texcoord");
  const bool has_corner_textures = of_corners.size() == 2 * mesh.corners.size();
  if (!has_corner_textures)
    mesh.texture_vertices = rows_of(ply.of_vertices({{"s", "t"}, {"u", "v"}, {"texture_u", "texture_v"}}));
  for (OutputMesh::IndexedCorner& corner : mesh.corners) {
    if (mesh.normals.count > 0) corner.normal = corner.vertex;
    if (has_corner_textures) {
      const uint64_t row = corner.texture_vertex.emplace(mesh.texture_vertices.count);
      mesh.texture_vertices.add(spelled(of_corners[2 * row]) + " " + spelled(of_corners[2 * row + 1]));
    } else if (mesh.texture_vertices.count > 0) {
      corner.texture_vertex = corner.vertex;
    }
  }
  const auto from = ply.column("edge", "vertex1");
  const auto to = ply.column("edge", "vertex2");
  for (size_t i = 0; i < std::min(from.size(), to.size()); ++i) {
    const auto ends = std::array{to_double(from[i]), to_double(to[i])};
    if (std::ranges::min(ends) < 0 || std::ranges::max(ends) >= static_cast<double>(ply.column("vertex", "x").size()))
      continue;
    mesh.edges.push_back({static_cast<uint64_t>(std::llround(ends[0])), static_cast<uint64_t>(std::llround(ends[1]))});
  }
  return mesh;
}

}  // namespace v3d
