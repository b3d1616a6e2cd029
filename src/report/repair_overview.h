#pragma once

#include "report/json_writer.h"
#include "report/results.h"

namespace v3d {

/// The totals of a repair, for the head of the JSON reports.
void write_repair_overview(JsonWriter& json, const Results& results);

}  // namespace v3d
