#include "read/gis/records.h"

#include <algorithm>

#include "model/error.h"
#include "read/gis/shape.h"
#include "system/encoding.h"

namespace v3d {
namespace {

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/// Such as "-----+----" and "(3 rows)", in any language.
bool is_of_psql(std::string_view line) {
  if (line.starts_with("--") || line.starts_with("+-")) return line.find_first_not_of("-+") == std::string_view::npos;
  const size_t space = line.find(' ');
  return line.starts_with('(') && line.ends_with(')') && space != std::string_view::npos &&
         parse_integer(line.substr(1, space - 1)) && line.find_first_of("0123456789", space) == std::string_view::npos;
}

}  // namespace

bool Records::ends_cell(Offset at) const {
  return at == text_.size() || text_[at] == delimiter_ || is_line_end(text_[at]);
}

Offset Records::end_of_wkt() const {
  Offset at = std::min(text_.find_first_of("(\r\n", at_), text_.size());
  // The semicolon after an SRID is no delimiter, but one after EMPTY is.
  const size_t after_srid = is_same_word(text_.substr(at_, 4), "SRID") ? text_.find(';', at_) + 1 : at_;
  if (text_.substr(0, at).find(delimiter_, after_srid) != std::string_view::npos) return after_srid;
  for (int64_t depth = 0; at < text_.size(); ++at) {
    const char c = text_[at];
    if (c == '(') ++depth;
    if (c == ')' && --depth == 0) break;
    if (!is_line_end(c)) continue;
    // Where there is nothing else, a geometry may run over several lines.
    const size_t next = std::min(text_.find_first_not_of(" \t\r\n", at), text_.size());
    if (delimiter_ != '\n' || depth == 0 || starts_as_wkt(text_.substr(next))) break;
    at = next - 1;
  }
  return at;
}

CsvCell Records::cell() {
  const auto is_padding = [&](char c) { return c == ' ' || (c == '\t' && delimiter_ != '\t'); };
  while (at_ < text_.size() && is_padding(text_[at_])) ++at_;
  const Offset start = at_;
  if (at_ < text_.size() && text_[at_] == '"') {
    size_t closing = text_.find('"', start + 1);
    while (closing < text_.size() - 1 && text_[closing + 1] == '"') closing = text_.find('"', closing + 2);
    if (closing == std::string_view::npos) throw_corrupt("a quote that starts here is never closed", start);
    for (at_ = closing + 1; at_ < text_.size() && is_padding(text_[at_]);) ++at_;
    if (ends_cell(at_)) return {{start + 1, closing}, true};
    at_ = start;
  }
  if (starts_as_wkt(text_.substr(at_))) at_ = end_of_wkt();
  while (!ends_cell(at_)) ++at_;
  Offset end = at_;
  while (end > start && is_padding(text_[end - 1])) --end;
  return {{start, end}};
}

bool Records::next(std::vector<CsvCell>& cells) {
  // DOS ends a file with Ctrl-Z.
  while (at_ < text_.size() && text_.substr(at_) != "\x1A") {
    cells.assign({cell()});
    while (at_ < text_.size() && !is_line_end(text_[at_++])) {
      cells.push_back(cell());
    }
    const bool is_blank = std::ranges::all_of(cells, [](const CsvCell& one) { return one.text.empty(); });
    if (!is_blank && (cells.size() > 1 || !is_of_psql(slice(text_, cells[0].text)))) return true;
  }
  return false;
}

std::string Records::content_of(const CsvCell& cell) const {
  const std::string_view text = slice(text_, cell.text);
  if (!cell.is_quoted || text.find('"') == std::string_view::npos) return std::string(text);
  std::string content;
  for (size_t i = 0; i < text.size(); i += text[i] == '"' ? 2 : 1) content += text[i];
  return content;
}

}  // namespace v3d
