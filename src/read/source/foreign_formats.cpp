#include "read/source/foreign_formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace v3d {
namespace {

struct Foreign {
  std::string_view start;
  std::string_view mention;  ///< somewhere in the first bytes
  std::string_view name;
  std::string_view advice;
};

constexpr auto foreign = std::to_array<Foreign>({
    {"b3dm", "", "a tile of 3D Tiles", "export it as OBJ, STL or PLY"},
    {"{", "\"geometricError\"", "a tileset of 3D Tiles", "export it as OBJ, STL or PLY"},
    {"ISO-10303-21", "IFC", "IFC", "convert it to OBJ or CityJSON, for example with IfcConvert"},
    {"ISO-10303-21", "", "STEP", "export it as OBJ, STL or PLY"},
    {"<", "ifcXML", "IFC in XML", "convert it to OBJ or CityJSON, for example with IfcConvert"},
    {"<", "<COLLADA", "COLLADA", "export it as OBJ, STL or PLY"},
    {"<", "<kml", "KML", "convert it to GML, for example with ogr2ogr"},
    {"<", "<X3D", "X3D", "export it as OBJ, STL or PLY"},
    {"<", "<html", "a web page", "the download may have failed"},
    {"Kaydara FBX", "", "FBX", "export it as OBJ, STL or PLY"},
    {"AC10", "", "DWG", "export it as OBJ, STL or PLY"},
    {"", "$ACADVER", "DXF", "export it as OBJ, STL or PLY"},
    {"LASF", "", "a LAS point cloud", "it has no surfaces"},
    {"%PDF-", "", "a PDF document", "look for the model among the files that came with it"},
    {"\x89PNG", "", "a picture", "look for the model among the files that came with it"},
    {"\xFF\xD8\xFF", "", "a picture", "look for the model among the files that came with it"},
    {"SQLite format 3", "", "an SQLite database but no GeoPackage",
     "convert it to a GeoPackage, for example with ogr2ogr"},
    {"7z\xBC\xAF", "", "a 7z archive", "unpack it first"},
    {"Rar!", "", "a RAR archive", "unpack it first"},
    {"\xFD\x37zXZ", "", "packed with xz", "unpack it first"},
    {"BZh", "", "packed with bzip2", "unpack it first"},
    {"\x28\xB5\x2F\xFD", "", "packed with Zstandard", "unpack it first"},
});

}  // namespace

bool is_of_foreign_archive(std::string_view extension) {
  return std::ranges::count(std::array{".7z", ".rar", ".tar", ".tgz", ".xz", ".bz2", ".zst"}, extension) > 0;
}

bool is_foreign_extension(std::string_view extension) {
  constexpr std::array documents{".sqlite", ".ifc", ".dae", ".fbx", ".3ds", ".dxf", ".dwg", ".kml", ".kmz", ".html"};
  return std::ranges::count(documents, extension) > 0 || is_of_foreign_archive(extension);
}

bool is_tar(std::string_view head) {
  constexpr size_t mark_at = 257;
  return head.size() > mark_at && head.substr(mark_at).starts_with("ustar") && head[mark_at - 1] == '\0';
}

std::optional<std::string> complaint_of_foreign_format(std::string_view text) {
  if (is_tar(text)) return "this is a tar archive, which is not supported; unpack it first";
  std::string_view head = text.substr(0, 4096);
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
  for (const Foreign& format : foreign) {
    if (head.starts_with(format.start) && head.find(format.mention) != std::string_view::npos)
      return fmt::format("this is {}, which is not supported; {}", format.name, format.advice);
  }
  return std::nullopt;
}

}  // namespace v3d
