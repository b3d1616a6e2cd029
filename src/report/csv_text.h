#pragma once

#include <span>

#include "report/error_rows.h"
#include "system/output.h"

/// CSV that a spreadsheet opens as it is meant.
namespace v3d {

void write_csv_head(Output& output, std::span<const std::string_view> columns);
void write_csv_row(Output& output, std::span<const Field> fields);

}  // namespace v3d
