#pragma once

#include <functional>
#include <string>
#include <variant>

#include "report/results.h"

/// Errors as the rows of a table, for CSV and GeoJSON.
namespace v3d {

/// Nothing, text or a number.
using Field = std::variant<std::monostate, std::string, double>;

constexpr auto error_columns = std::to_array<std::string_view>(
    {"file", "feature", "feature_type", "part", "lod", "polygon", "code", "description", "place", "x", "y", "z",
     "measured", "tolerance", "line", "info", "repair", "repair_reasons"});

/// The last two are only there after a repair.
inline size_t count_of_error_columns(const Settings& settings) {
  return error_columns.size() - (settings.repairs ? 0 : 2);
}

struct ErrorRow {
  std::array<Field, error_columns.size()> fields;
  std::optional<Vec3> on_map;   ///< east first
  std::string_view position{};  ///< what that is: the "fault", or the middle of its "feature" or its "file"
  std::vector<Vec3> outline{};  ///< of a hole or an edge, east first
};

/// The one CRS of a map of all inputs; empty if they name none. Throws if theirs differ in more than their heights.
std::string crs_of_map(const Results& results);

/// The errors of each file, then those of its features.
void for_each_error_row(const Results& results, const std::function<void(const ErrorRow&)>& visit);

}  // namespace v3d
