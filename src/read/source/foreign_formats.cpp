#include "read/source/foreign_formats.h"

#include <array>

namespace v3d {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view export_mesh = "export it as OBJ, STL or PLY";
constexpr std::string_view convert_bim = "convert it to OBJ or CityJSON, for example with IfcConvert";
constexpr std::string_view convert_table = "convert it to GML, for example with ogr2ogr";
constexpr std::string_view unpack = "unpack it first";

struct Foreign {
  std::string_view start;
  std::string_view mention;  ///< somewhere in the first bytes
  std::string_view name;
  std::string_view advice;
};

constexpr auto foreign = std::to_array<Foreign>({
    {"glTF", "", "binary glTF", export_mesh},
    {"b3dm", "", "a tile of 3D Tiles", export_mesh},
    {"{", "\"geometricError\"", "a tileset of 3D Tiles", export_mesh},
    {"{", "\"asset\"", "glTF", export_mesh},
    {"{", "\"accessors\"", "glTF", export_mesh},
    {"ISO-10303-21", "IFC", "IFC", convert_bim},
    {"ISO-10303-21", "", "STEP", export_mesh},
    {"<", "ifcXML", "IFC in XML", convert_bim},
    {"<", "<COLLADA", "COLLADA", export_mesh},
    {"<", "<kml", "KML", convert_table},
    {"<", "<X3D", "X3D", export_mesh},
    {"<", "<html", "a web page", "the download may have failed"},
    {"Kaydara FBX", "", "FBX", export_mesh},
    {"AC10", "", "DWG", export_mesh},
    {"", "$ACADVER", "DXF", export_mesh},
    {"LASF", "", "a LAS point cloud", "it has no surfaces"},
    {"\0\0\x27\x0A"sv, "", "a shapefile", convert_table},
    {"SQLite format 3", "", "a GeoPackage or another SQLite database", convert_table},
    {"7z\xBC\xAF", "", "a 7z archive", unpack},
    {"Rar!", "", "a RAR archive", unpack},
    {"\xFD\x37zXZ", "", "packed with xz", unpack},
    {"BZh", "", "packed with bzip2", unpack},
    {"\x28\xB5\x2F\xFD", "", "packed with Zstandard", unpack},
});

std::string complaint(std::string_view name, std::string_view advice) {
  return "this is " + std::string(name) + ", which is not supported; " + std::string(advice);
}

}  // namespace

bool is_tar(std::string_view head) {
  constexpr size_t mark_at = 257;
  return head.size() > mark_at && head.substr(mark_at).starts_with("ustar") && head[mark_at - 1] == '\0';
}

std::optional<std::string> complaint_of_foreign_format(std::string_view text) {
  if (is_tar(text)) return complaint("a tar archive", unpack);
  std::string_view head = text.substr(0, 4096);
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
  for (const Foreign& format : foreign) {
    if (head.starts_with(format.start) && head.find(format.mention) != std::string_view::npos)
      return complaint(format.name, format.advice);
  }
  return std::nullopt;
}

}  // namespace v3d
