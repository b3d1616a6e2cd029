#pragma once

#include "report/error_rows.h"

/// The table of --report_objects.
namespace v3d {

constexpr auto object_columns =
    std::to_array<std::string_view>({"file", "feature", "object", "type", "lod", "valid", "codes", "volume", "area",
                                     "roof_area", "wall_area", "ground_area", "unit"});

using ObjectRow = std::array<Field, object_columns.size()>;

/// One for each object and LoD. A feature without primitives has one too, and so has a file with errors of its own.
/// Throws if a stored report has no figures.
void for_each_object_row(const Results& results,
                         const std::function<void(const ObjectRow&, const std::string& footprint)>& visit);

}  // namespace v3d
