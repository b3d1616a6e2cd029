#include "report/table_rows.h"
#include "report/wording.h"
#include "report/writers.h"
#include "system/encoding.h"
#include "system/gdal.h"

namespace v3d {
namespace {

// As ISO's WKB numbers them.
constexpr uint32_t multi_polygon_in_plan = 6;
constexpr uint32_t point_in_space = 1001;
constexpr uint32_t line_in_space = 1002;

TableColumn::Type type_of_column(std::string_view name) {
  using Type = TableColumn::Type;
  if (name == "valid") return Type::truth;
  if (name == "code" || name == "line") return Type::integer;
  const bool is_real = name.size() == 1 || name == "measured" || name == "tolerance" || name == "moved" ||
                       name.starts_with("volume") || name.starts_with("area") || name.ends_with("area");
  return is_real ? Type::real : Type::text;
}

TableLayer report_layer(const std::string& name, ColumnNames columns, const Results& results) {
  TableLayer layer{.name = name, .encoding = TableLayer::Encoding::text, .crs = {crs_of_map(results)}};
  for (const std::string_view column : columns) layer.columns.push_back({std::string(column), type_of_column(column)});
  return layer;
}

TableRow report_row(const TableLayer& layer, std::span<const Field> fields, std::string geometry) {
  TableRow row{.geometry = std::move(geometry)};
  for (const Field& field : fields) {
    const TableColumn::Type type = layer.columns[row.values.size()].type;
    TableValue& value = row.values.emplace_back();
    if (const auto* number = std::get_if<double>(&field))
      value = type == TableColumn::Type::integer ? std::to_string(std::llround(*number)) : exact_text(*number);
    if (const auto* text = std::get_if<std::string>(&field))
      value = type != TableColumn::Type::truth ? to_utf8(*text) : *text == "true" ? "1" : "0";
  }
  return row;
}

std::string wkt_through(std::span<const Vec3> points) {
  std::string text = points.size() == 1 ? "POINT Z (" : "LINESTRING Z (";
  for (const Vec3& point : points)
    text += exact_text(point[0]) + " " + exact_text(point[1]) + " " + exact_text(point[2]) + ",";
  text.back() = ')';
  return text;
}

void add_errors(Package& package, const Results& results) {
  TableLayer points = report_layer("errors", error_columns_of(results.settings), results);
  points.columns.push_back({"position"});
  package.add_layer(points, point_in_space);
  for_each_error_row(results, [&](const ErrorRow& error) {
    TableRow row = report_row(points, error.fields, error.on_map ? wkt_through({&*error.on_map, 1}) : "");
    row.values.push_back(error.on_map ? TableValue(error.position) : std::nullopt);
    package.add_row(row);
  });

  const TableLayer lines = report_layer("error_lines", error_columns_of(results.settings), results);
  package.add_layer(lines, line_in_space);
  for_each_error_row(results, [&](const ErrorRow& error) {
    std::vector<Vec3> outline = error.outline;
    if (outline.size() < 2) return;
    if (outline.size() > 2 && outline.front() != outline.back()) outline.push_back(outline.front());
    package.add_row(report_row(lines, error.fields, wkt_through(outline)));
  });
}

}  // namespace

void write_errors_package(Output& output, const Results& results, const ReportOptions& /*options*/) {
  write_package(output, [&](Package& package) { add_errors(package, results); });
}

void write_objects_package(Output& output, const Results& results, const ReportOptions& /*options*/) {
  write_package(output, [&](Package& package) {
    const TableLayer objects = report_layer("objects", object_columns_of(results.settings), results);
    package.add_layer(objects, multi_polygon_in_plan);
    for_each_object_row(results, [&](const ObjectRow& row, const std::string& footprint) {
      package.add_row(report_row(objects, row, footprint));
    });
    add_errors(package, results);
  });
}

}  // namespace v3d
