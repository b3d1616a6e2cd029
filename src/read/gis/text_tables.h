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

/// Learns the type of a column from its values.
class TypeGuess {
 public:
  void add(TableColumn::Type type);

  /// A code that only looks like a number, such as 007, is text.
  void add_text(std::string_view value);

  [[nodiscard]] TableColumn::Type type() const { return type_.value_or(TableColumn::Type::text); }

 private:
  std::optional<TableColumn::Type> type_;
};

}  // namespace v3d
