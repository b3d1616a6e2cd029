#pragma once

#include "model/table.h"
#include "read/reader.h"

/// The tables that are text. Each reads its text once beforehand, to learn the columns.
namespace v3d {

/// Whether it has WKT or hexadecimal WKB: one to a line, in CSV with any delimiter, or as psql prints it.
bool is_delimited_table(std::string_view text);
bool is_csv(Probe& document);

/// Whether it is such a table without any other column.
bool is_list_of_geometries(Probe& document);
std::unique_ptr<Table> delimited_table(const Format& format, const SourcePtr& source);

/// Whether it is GeoJSON with nothing of JSON-FG.
bool is_plain_geojson(const JsonIndex& root);
std::unique_ptr<Table> geojson_table(const Format& format, const SourcePtr& source);
std::unique_ptr<Table> indexed_geojson_table(SourcePtr source, JsonIndex root);

/// Learns the type of a column from its values: the one that holds those so far, if there were any, and the next.
inline TableColumn::Type widened_type(std::optional<TableColumn::Type> so_far, TableColumn::Type next) {
  using Type = TableColumn::Type;
  if (!so_far || *so_far == next) return next;
  const auto is_number = [](Type one) { return one == Type::integer || one == Type::real; };
  return is_number(*so_far) && is_number(next) ? Type::real : Type::text;
}

}  // namespace v3d
