#include "run/repair_names.h"

#include <fmt/format.h>

#include <map>

#include "model/repair_scope.h"
#include "read/source/source.h"

namespace v3d {
namespace {

/// Those of each format that a repair writes, the most usual first.
const std::map<std::string_view, std::vector<std::string_view>>& extensions_of_repairs() {
  static const std::map<std::string_view, std::vector<std::string_view>> extensions{
      {"CityGML", {".gml", ".xml", ".citygml"}},
      {"GML", {".gml", ".xml"}},
      {"IndoorGML", {".gml", ".xml", ".igml"}},
      {"CityJSON", {".json", ".cityjson"}},
      {"CityJSONSeq", {".jsonl", ".json", ".cityjson"}},
      {"OBJ", {".obj"}},
      {"OFF", {".off"}},
      {"GeoPackage", {".gpkg"}}};
  return extensions;
}

constexpr auto extensions_of_other_formats = std::to_array<std::string_view>(
    {".stl",    ".ply",  ".poly", ".shp",  ".gdb", ".fgb", ".geojson", ".csv", ".tsv", ".wkt",
     ".sqlite", ".ifc",  ".glb",  ".gltf", ".dae", ".fbx", ".3ds",     ".dxf", ".dwg", ".kml",
     ".kmz",    ".html", ".7z",   ".rar",  ".tar", ".tgz", ".xz",      ".bz2", ".zst"});

}  // namespace

bool promises_a_format(const std::string& path) {
  const std::string extension = extension_of(path);
  const auto has_it = [&](const auto& list) { return std::ranges::count(list, extension) > 0; };
  return has_it(extensions_of_other_formats) ||
         std::ranges::any_of(extensions_of_repairs(), [&](const auto& entry) { return has_it(entry.second); });
}

void refuse_misleading_name(const std::string& path, const std::string& input_name, const std::string& format) {
  if (!is_repairable(format) || !promises_a_format(path)) return;
  // Whoever has a CityJSON file that ends in .jsonl may keep that.
  if (is_repaired_in_place(format) && extension_of(path) == extension_of(without_packing(input_name))) return;
  const std::string written = is_repaired_as_obj(format) ? "OBJ" : is_table(format) ? "GeoPackage" : format;
  const std::vector<std::string_view>& fitting = extensions_of_repairs().at(written);
  if (std::ranges::count(fitting, extension_of(path)) == 0)
    throw_usage(fmt::format("the repair of {} is written as {}, so the name {} would mislead; end it in {}", format,
                            written, path, fitting[0]));
}

}  // namespace v3d
