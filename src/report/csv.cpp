// CSV that a spreadsheet opens as it is meant.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/table_rows.h"
#include "report/writers.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Whether a spreadsheet would take the text for a formula, or for a number that it cannot hold as it stands.
bool needs_apostrophe(std::string_view text) {
  constexpr size_t exact_digits = 15;
  const size_t start = text.find_first_not_of(' ');
  if (start != std::string_view::npos && std::string_view("=+-@\t\r\n").find(text[start]) != std::string_view::npos)
    return true;
  return text.size() > 1 && text.find_first_not_of("0123456789") == std::string_view::npos &&
         (text[0] == '0' || text.size() > exact_digits);
}

/// Always quoted, so that it stays one cell where the separator is taken to be a semicolon or a tab.
std::string cell(const std::string& text) {
  std::string result = needs_apostrophe(text) ? "\"'" : "\"";
  for (const char c : to_utf8(text)) result.append(c == '"' ? 2 : 1, c);
  return result + "\"";
}

void write_csv_row(Output& output, std::span<const Field> fields) {
  for (size_t i = 0; i < fields.size(); ++i) {
    if (const auto* text = std::get_if<std::string>(&fields[i])) output << cell(*text);
    if (const auto* number = std::get_if<double>(&fields[i])) output << exact_text(*number);
    output << (i + 1 == fields.size() ? "\r\n" : ",");
  }
}

}  // namespace

std::string csv_head(ColumnNames columns) {
  // Without the byte order mark, Excel does not take the file for UTF-8.
  return "\xEF\xBB\xBF" + fmt::to_string(fmt::join(columns, ","));
}

void write_csv(Output& output, const Results& results, const ReportOptions& /*options*/) {
  output << csv_head(error_columns_of(results.settings)) << "\r\n";
  for_each_error_row(results, [&](const ErrorRow& row) { write_csv_row(output, row.fields); });
}

void write_objects_csv(Output& output, const Results& results, const ReportOptions& /*options*/) {
  output << csv_head(object_columns_of(results.settings)) << "\r\n";
  for_each_object_row(results,
                      [&](const ObjectRow& row, const std::string& /*footprint*/) { write_csv_row(output, row); });
}

}  // namespace v3d
