#include "report/json_writer.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "report/wording.h"
#include "system/encoding.h"
#include "system/lanes.h"

namespace v3d {

void JsonWriter::separate() {
  if (std::exchange(needs_comma_, true)) output_ << ',';
  if (std::exchange(wants_line_, false)) output_ << '\n';
}

void JsonWriter::raw(std::string_view json) {
  separate();
  output_ << json;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  output_ << ':';
  needs_comma_ = false;
  return *this;
}

void JsonWriter::value(double number) { raw(std::isfinite(number) ? exact_text(number) : "null"); }

void JsonWriter::value(std::string_view text) {
  if (!is_utf8(text)) return value(to_utf8(text));
  // Bytes beyond ASCII are negative here.
  const auto needs_escape = [](Lanes c) {
    return ((c >= 0) & (c < 0x20)) | (c == '"') | (c == '\\') | (c == '<') | (c == 0x7F);
  };
  separate();
  output_ << '"';
  for (size_t start = 0; start < text.size();) {
    const size_t at = find_lane(text, start, needs_escape);
    output_ << text.substr(start, at - start);
    if (at == text.size()) break;
    const char c = text[at];
    if (c == '"' || c == '\\') {
      output_ << '\\' << c;
    } else {
      output_ << fmt::format("\\u{:04x}", static_cast<unsigned>(c));
    }
    start = at + 1;
  }
  output_ << '"';
}

}  // namespace v3d
