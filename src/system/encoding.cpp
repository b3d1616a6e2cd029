#include "system/encoding.h"

#include <simdjson.h>

#include "system/lanes.h"

namespace v3d {

bool is_ascii(std::string_view text) {
  unsigned char any = 0;
  Lanes in_lanes{};
  for (; text.size() >= lane_count; text.remove_prefix(lane_count)) in_lanes |= lanes_at(text, 0);
  for (const char c : text) any |= static_cast<unsigned char>(c);
  return any < 0x80 && bits_of(in_lanes < 0) == 0;
}

bool is_utf8(std::string_view text) { return is_ascii(text) || simdjson::validate_utf8(text.data(), text.size()); }

std::string to_utf8(std::string_view text, std::string_view fallback) {
  if (is_utf8(text)) return std::string(text);
  std::string result;
  convert(text, std::string(fallback), "UTF-8", [&](std::string_view piece) { result.append(piece); });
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
