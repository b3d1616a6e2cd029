#pragma once

#include "report/error_rows.h"

/// The table of --report_objects.
namespace v3d {

constexpr auto object_columns = std::to_array<std::string_view>(
    {"file", "feature", "object", "type", "lod", "valid", "codes", "volume", "area", "roof_area", "wall_area",
     "ground_area", "unit", "repair", "moved", "area_added", "area_removed", "area_set_aside", "volume_after"});

/// The last six are there only after a repair.
inline std::span<const std::string_view> object_columns_of(const Settings& settings) {
  return std::span(object_columns).first(object_columns.size() - (settings.repairs ? 0 : 6));
}

/// A field for each of the run's columns.
using ObjectRow = std::span<const Field>;

/// One for each object and LoD. A feature without primitives has one too, and so has a file with errors of its own.
/// Throws if a stored report has no figures.
void for_each_object_row(const Results& results,
                         const std::function<void(const ObjectRow&, const std::string& footprint)>& visit_row);

}  // namespace v3d
