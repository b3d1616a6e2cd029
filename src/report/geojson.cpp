#include "report/json_writer.h"
#include "report/table_rows.h"
#include "report/writers.h"

namespace v3d {
namespace {

/// The name of the CRS as GDAL, and so QGIS, reads it. Without one they would take metres for degrees.
std::string crs_name(const Results& results) {
  std::string crs = crs_of_map(results);
  // The definition of one that has no code.
  if (crs.ends_with(']') && crs.find("CRS[") != std::string::npos) return crs;
  for (const std::string authority : {"EPSG:", "ESRI:", "IGNF:", "OGC:"}) {
    if (crs.starts_with(authority)) return "urn:ogc:def:crs:" + authority + ":" + crs.substr(authority.size());
  }
  return R"(LOCAL_CS["unknown",UNIT["metre",1]])";
}

void write_point(JsonWriter& json, ColumnNames columns, const ErrorRow& row) {
  json.key("type").value("Feature");
  json.key("geometry");
  if (row.on_map) {
    json.object([&] {
      json.key("type").value("Point");
      json.key("coordinates").values(*row.on_map);
    });
  } else {
    json.raw("null");
  }
  json.key("properties").object([&] {
    for (size_t i = 0; i < columns.size(); ++i) {
      if (const auto* text = std::get_if<std::string>(&row.fields[i])) json.key(columns[i]).value(*text);
      if (const auto* number = std::get_if<double>(&row.fields[i])) json.key(columns[i]).value(*number);
    }
    if (row.on_map) json.key("position").value(row.position);
  });
}

}  // namespace

void write_geojson(Output& output, const Results& results, const ReportOptions& /*options*/) {
  const ColumnNames columns = error_columns_of(results.settings);
  JsonWriter json(output);
  json.object([&] {
    json.key("type").value("FeatureCollection");
    json.key("crs").object([&] {
      json.key("type").value("name");
      json.key("properties").object([&] { json.key("name").value(crs_name(results)); });
    });
    json.key("features").array([&] {
      for_each_error_row(results,
                         [&](const ErrorRow& row) { json.line().object([&] { write_point(json, columns, row); }); });
    });
  });
  output << "\n";
}

}  // namespace v3d
