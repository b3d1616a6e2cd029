#pragma once

#include <functional>
#include <span>
#include <string>
#include <variant>

#include "report/results.h"

/// Errors and objects as the rows of a table, for CSV, GeoJSON and GeoPackage. A row has a field for each of the run's
/// columns.
namespace v3d {

/// Nothing, text or a number.
using Field = std::variant<std::monostate, std::string, double>;

using ColumnNames = std::span<const std::string_view>;

/// Those of a repair are there only after one.
ColumnNames error_columns_of(const Settings& settings);
ColumnNames object_columns_of(const Settings& settings);

struct ErrorRow {
  std::vector<Field> fields;
  std::optional<Vec3> on_map;   ///< east first
  std::string_view position{};  ///< what that is: the "fault", or the middle of its "feature" or its "file"
  std::vector<Vec3> outline{};  ///< of a hole or an edge, east first
};

/// The errors of each file, then those of its features.
void for_each_error_row(const Results& results, const std::function<void(const ErrorRow&)>& visit);

using ObjectRow = std::vector<Field>;

/// The table of --report_objects: one for each object and LoD. A feature without primitives has one too, and so has a
/// file with errors of its own. Throws if a stored report has no figures.
void for_each_object_row(const Results& results,
                         const std::function<void(const ObjectRow&, const std::string& footprint)>& visit_row);

/// The one CRS of a map of all inputs; empty if they name none. Throws if theirs differ in more than their heights.
std::string crs_of_map(const Results& results);

/// How a CSV file with these columns starts, without the end of that line.
std::string csv_head(ColumnNames columns);

}  // namespace v3d
