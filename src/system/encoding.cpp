#include "system/encoding.h"

#include <simdjson.h>

#include <algorithm>

namespace v3d {

bool is_utf8(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; }) ||
         simdjson::validate_utf8(text.data(), text.size());
}

std::string to_utf8(std::string_view text, const std::string& fallback) {
  if (is_utf8(text)) return std::string(text);
  std::string result;
  convert(text, fallback, "UTF-8", [&](std::string_view piece) { result.append(piece); });
  return result;
}

std::string in_quotes(std::string_view text) {
  constexpr size_t longest = 80;
  if (text.size() <= longest) return "'" + to_utf8(text) + "'";
  size_t end = longest;
  while (end > longest - 3 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return "'" + to_utf8(text.substr(0, end)) + "...'";
}

}  // namespace v3d
