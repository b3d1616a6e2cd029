#include "read/source/foreign_formats.h"

#include <array>

#include "say/foreign_formats.h"

namespace v3d {
namespace {

struct Foreign {
  std::string_view start;
  std::string_view mention;  ///< somewhere in the first bytes
  Phrase name;
  Phrase advice;
};

constexpr auto foreign = std::to_array<Foreign>({
    {"glTF", "", say::binary_gltf, say::export_as_mesh},
    {"b3dm", "", say::tile_of_3d_tiles, say::export_as_mesh},
    {"{", "\"geometricError\"", say::tileset_of_3d_tiles, say::export_as_mesh},
    {"{", "\"asset\"", say::gltf, say::export_as_mesh},
    {"{", "\"accessors\"", say::gltf, say::export_as_mesh},
    {"ISO-10303-21", "IFC", say::ifc, say::convert_bim},
    {"ISO-10303-21", "", say::step, say::export_as_mesh},
    {"<", "ifcXML", say::ifc_in_xml, say::convert_bim},
    {"<", "<COLLADA", say::collada, say::export_as_mesh},
    {"<", "<kml", say::kml, say::convert_to_gml},
    {"<", "<X3D", say::x3d, say::export_as_mesh},
    {"<", "<html", say::web_page, say::download_may_have_failed},
    {"Kaydara FBX", "", say::fbx, say::export_as_mesh},
    {"AC10", "", say::dwg, say::export_as_mesh},
    {"", "$ACADVER", say::dxf, say::export_as_mesh},
    {"LASF", "", say::las, say::it_has_no_surfaces},
    {"%PDF-", "", say::pdf, say::model_may_be_beside_it},
    {"\x89PNG", "", say::picture, say::model_may_be_beside_it},
    {"\xFF\xD8\xFF", "", say::picture, say::model_may_be_beside_it},
    {"SQLite format 3", "", say::sqlite, say::convert_to_geopackage},
    {"7z\xBC\xAF", "", say::archive_7z, say::unpack_it},
    {"Rar!", "", say::archive_rar, say::unpack_it},
    {"\xFD\x37zXZ", "", say::packed_with_xz, say::unpack_it},
    {"BZh", "", say::packed_with_bzip2, say::unpack_it},
    {"\x28\xB5\x2F\xFD", "", say::packed_with_zstandard, say::unpack_it},
});

}  // namespace

bool is_tar(std::string_view head) {
  constexpr size_t mark_at = 257;
  return head.size() > mark_at && head.substr(mark_at).starts_with("ustar") && head[mark_at - 1] == '\0';
}

std::optional<Remark> complaint_of_foreign_format(std::string_view text) {
  if (is_tar(text)) return say::foreign_format(say::archive_tar, say::unpack_it);
  std::string_view head = text.substr(0, 4096);
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
  for (const Foreign& format : foreign) {
    if (head.starts_with(format.start) && head.find(format.mention) != std::string_view::npos)
      return say::foreign_format(format.name, format.advice);
  }
  return std::nullopt;
}

}  // namespace v3d
