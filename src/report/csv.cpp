#include "report/csv_text.h"
#include "report/object_rows.h"
#include "report/writers.h"

namespace v3d {

void write_csv(Output& output, const Results& results, const ReportOptions& /*options*/) {
  const size_t count = count_of_error_columns(results.settings);
  write_csv_head(output, std::span(error_columns).first(count));
  for_each_error_row(results, [&](const ErrorRow& row) { write_csv_row(output, std::span(row.fields).first(count)); });
}

void write_objects_csv(Output& output, const Results& results, const ReportOptions& /*options*/) {
  write_csv_head(output, object_columns_of(results.settings));
  for_each_object_row(results,
                      [&](const ObjectRow& row, const std::string& /*footprint*/) { write_csv_row(output, row); });
}

}  // namespace v3d
