#include "report/csv_text.h"

#include "report/wording.h"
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

}  // namespace

void write_csv_head(Output& output, std::span<const std::string_view> columns) {
  // Without the byte order mark, Excel does not take the file for UTF-8.
  output << "\xEF\xBB\xBF";
  for (size_t i = 0; i < columns.size(); ++i) output << columns[i] << (i + 1 == columns.size() ? "\r\n" : ",");
}

void write_csv_row(Output& output, std::span<const Field> fields) {
  for (size_t i = 0; i < fields.size(); ++i) {
    if (const auto* text = std::get_if<std::string>(&fields[i])) output << cell(*text);
    if (const auto* number = std::get_if<double>(&fields[i])) output << exact_text(*number);
    output << (i + 1 == fields.size() ? "\r\n" : ",");
  }
}

}  // namespace v3d
