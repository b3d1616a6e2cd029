#include "report/json_writer.h"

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
  // Bytes beyond ASCII are negative here.
  const auto needs_care = [](Lanes c) { return (c < 0x20) | (c == '"') | (c == '\\') | (c == '<') | (c == 0x7F); };
  if (find_lane(text, 0, needs_care) == text.size()) {
    separate();
    output_ << '"' << text << '"';
    return;
  }
  if (!is_utf8(text)) return value(to_utf8(text));
  constexpr std::string_view hex = "0123456789abcdef";
  raw("\"");
  size_t start = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto c = static_cast<unsigned char>(text[i]);
    if (c >= 0x20 && c != '"' && c != '\\' && c != '<' && c != 0x7F) continue;
    output_ << text.substr(start, i - start);
    start = i + 1;
    if (c == '"' || c == '\\') {
      output_ << "\\" << text.substr(i, 1);
    } else {
      output_ << "\\u00" << hex.substr(c / 16, 1) << hex.substr(c % 16, 1);
    }
  }
  output_ << text.substr(start) << "\"";
}

}  // namespace v3d
