// The table of formats. It stands above the readers, editors and writers, whose functions it names. They and all other
// code know only the type of its rows, from model/format.h.

#include "model/format.h"
#include "read/gis/tables.h"
#include "read/gis/text_tables.h"
#include "read/gml/gml_document.h"
#include "read/json/cityjson.h"
#include "read/json/json_document.h"
#include "read/linked_files.h"
#include "read/mesh/mesh_formats.h"
#include "read/source/detection.h"
#include "rewrite/editor.h"
#include "rewrite/meshes/translations.h"
#include "rewrite/rewrite.h"
#include "write/writers.h"

namespace v3d {
namespace {

template <bool (*recognises)(std::string_view)>
bool by_content(Probe& document) {
  return recognises(document.text());
}

template <bool (*recognises)(std::string_view)>
bool in_plain_text(Probe& document) {
  return document.is_plain() && recognises(document.text());
}

/// SFCGAL's SOLID starts as an STL does, and so does a column of that name.
bool is_stl_and_no_table(Probe& document) {
  if (!in_plain_text<is_stl>(document)) return false;
  const std::string_view text = document.text();
  return is_binary_stl(text) || !mentions_any(text.substr(0, 1024), {"((", "( ("}) || !is_delimited_table(text);
}

// Those with a signature come first, and those that have only a likely shape last.
constexpr auto formats = std::to_array<Format>({
    {.name = "Shapefile",
     .kind = FormatKind::table,
     .extensions = {".shp"},
     .holds = {.attributes = true, .binary_rows = true},
     .recognises = is_shapefile_document,
     .reader = read_table,
     .open_table = shapefile_table,
     .editor = table_editor,
     .repaired_as = "GeoPackage"},

    {.name = "FileGDB",
     .kind = FormatKind::table,
     .extensions = {".gdb"},
     .extension_means = ExtensionMeans::folder,
     .holds = {.attributes = true, .binary_rows = true},
     .recognises = is_geodatabase,
     .reader = read_table,
     .open_table = geodatabase_table,
     .editor = table_editor,
     .repaired_as = "GeoPackage"},

    {.name = "GeoPackage",
     .kind = FormatKind::table,
     .extensions = {".gpkg"},
     .holds = {.attributes = true, .binary_rows = true},
     .recognises = by_content<is_geopackage>,
     .reader = read_table,
     .open_table = geopackage_table,
     .editor = package_editor,
     .repaired_as = "GeoPackage"},

    {.name = "FlatGeobuf",
     .kind = FormatKind::table,
     .extensions = {".fgb"},
     .holds = {.attributes = true, .binary_rows = true},
     .recognises = by_content<is_flatgeobuf>,
     .reader = read_table,
     .open_table = flatgeobuf_table,
     .editor = table_editor,
     .repaired_as = "GeoPackage"},

    // No document is recognised as this. A repair reads the GeoPackage of the rows that the database has given.
    {.name = "PostGIS",
     .kind = FormatKind::table,
     .holds = {.attributes = true},
     .reader = read_excerpt,
     .open_table = geopackage_table,
     .editor = package_editor,
     .repaired_as = "GeoPackage"},

    {.name = "IndoorGML",
     .kind = FormatKind::indoor,
     .extensions = {".gml", ".xml", ".igml"},
     .holds = {.attributes = true},
     .recognises = is_indoorgml,
     .reader = open_gml,
     .links = links_in_gml,
     .editor = gml_editor},

    {.name = "CityGML",
     .kind = FormatKind::gml,
     .extensions = {".gml", ".xml", ".citygml"},
     .holds = {.attributes = true, .global_ids = true},
     .recognises = is_citygml_document,
     .reader = open_gml,
     .links = links_in_gml,
     .editor = gml_editor,
     .extract = extract_citygml},

    {.name = "GML",
     .kind = FormatKind::gml,
     .extensions = {".gml", ".xml"},
     .holds = {.attributes = true, .global_ids = true},
     .recognises = [](Probe& document) { return document.is_xml(); },
     .reader = open_gml,
     .links = links_in_gml,
     .editor = gml_editor,
     .extract = extract_citygml},

    {.name = "CityJSONSeq",
     .kind = FormatKind::cityjson,
     .extensions = {".jsonl", ".json", ".cityjson"},
     .holds = {.attributes = true, .global_ids = true, .feature_lines = true},
     .recognises = is_cityjson_sequence,
     .reader = open_cityjson,
     .links = links_in_cityjson,
     .editor = cityjson_editor,
     .extract = extract_cityjson_sequence,
     .annotate = write_verdicts_into_cityjson},

    {.name = "CityJSON",
     .kind = FormatKind::cityjson,
     .extensions = {".json", ".cityjson"},
     .holds = {.attributes = true, .global_ids = true},
     .recognises = is_cityjson,
     .reader = open_cityjson,
     .links = links_in_cityjson,
     .editor = cityjson_editor,
     .extract = extract_cityjson,
     .annotate = write_verdicts_into_cityjson},

    {.name = "GeoJSON",
     .kind = FormatKind::table,
     .extensions = {".geojson"},
     .extension_means = ExtensionMeans::any_table,
     .holds = {.attributes = true},
     .recognises = is_geojson,
     .reader = open_geojson,
     .open_table = geojson_table,
     .editor = table_editor,
     .repaired_as = "GeoPackage"},

    {.name = "tu3djson",
     .kind = FormatKind::tu3djson,
     .extensions = {".json"},
     .holds = {.attributes = true},
     .recognises = is_tu3djson,
     .reader = open_tu3djson},

    {.name = "JSON-FG",
     .kind = FormatKind::jsonfg,
     .extensions = {".json"},
     .holds = {.attributes = true},
     .recognises = is_jsonfg,
     .reader = open_jsonfg},

    {.name = "glTF",
     .kind = FormatKind::mesh,
     .extensions = {".glb", ".gltf"},
     .holds = {.named_meshes = true},
     .recognises = is_gltf,
     .reader = open_gltf},

    {.name = "PLY",
     .kind = FormatKind::mesh,
     .extensions = {".ply"},
     .recognises = in_plain_text<is_ply>,
     .reader = open_mesh,
     .read_shell = read_ply,
     .links = texture_files_of_ply,
     .editor = translating_editor,
     .repaired_as = "OBJ",
     .translate = translate_ply},

    {.name = "STL",
     .kind = FormatKind::mesh,
     .extensions = {".stl"},
     .recognises = is_stl_and_no_table,
     .reader = open_mesh,
     .read_shell = read_stl,
     .groups = groups_of_stl,
     .editor = translating_editor,
     .repaired_as = "OBJ",
     .translate = translate_stl},

    {.name = "OFF",
     .kind = FormatKind::mesh,
     .extensions = {".off"},
     .recognises = in_plain_text<is_off>,
     .reader = open_mesh,
     .read_shell = read_off,
     .editor = off_editor,
     .writer = write_off},

    {.name = "POLY",
     .kind = FormatKind::mesh,
     .extensions = {".poly"},
     .recognises = in_plain_text<is_poly>,
     .reader = open_mesh,
     .read_shell = read_poly,
     .editor = translating_editor,
     .repaired_as = "OBJ",
     .translate = translate_poly},

    {.name = "OBJ",
     .kind = FormatKind::mesh,
     .extensions = {".obj"},
     .holds = {.named_meshes = true},
     .recognises = in_plain_text<is_obj>,
     .reader = open_obj,
     .read_shell = read_obj,
     .groups = groups_of_obj,
     .links = links_in_obj,
     .editor = obj_editor,
     .writer = write_obj},

    {.name = "WKT",
     .kind = FormatKind::table,
     .extensions = {".wkt"},
     .holds = {.attributes = true},
     .recognises = is_list_of_geometries,
     .reader = read_table,
     .open_table = delimited_table,
     .editor = table_editor,
     .repaired_as = "GeoPackage"},

    {.name = "CSV",
     .kind = FormatKind::table,
     .extensions = {".csv", ".tsv"},
     .extension_means = ExtensionMeans::any_table,
     .holds = {.attributes = true},
     .recognises = is_csv,
     .reader = read_table,
     .open_table = delimited_table,
     .editor = table_editor,
     .repaired_as = "GeoPackage"},
});

}  // namespace

std::span<const Format> all_formats() { return formats; }

// Reports name arrays as the format that holds just such arrays.
const Format& format_of_arrays() { return format_named("tu3djson"); }
const Format& format_of_databases() { return format_named("PostGIS"); }
const Format& format_of_live_input() { return format_named("CityJSONSeq"); }
const Format& format_of_off_files() { return format_named("OFF"); }

}  // namespace v3d
