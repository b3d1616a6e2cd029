#include "system/encoding.h"

#include <fmt/format.h>
#include <simdjson.h>
#include <uriparser/Uri.h>

#include <algorithm>
#include <array>

#include "system/lanes.h"

namespace v3d {
namespace {

char lower_case_of(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

bool is_ascii(std::string_view text) {
  unsigned char any = 0;
  Lanes in_lanes{};
  for (; text.size() >= lane_count; text.remove_prefix(lane_count)) in_lanes |= lanes_at(text, 0);
  for (const char c : text) any |= static_cast<unsigned char>(c);
  return any < 0x80 && bits_of(in_lanes < 0) == 0;
}

bool is_utf8(std::string_view text) { return is_ascii(text) || simdjson::validate_utf8(text.data(), text.size()); }

// Without a mark, the width of the first character tells: see appendix F of XML 1.0, and section 3 of RFC 4627.
EncodingSignature signature_of(std::string_view document) {
  using namespace std::string_view_literals;
  constexpr auto signatures = std::to_array<EncodingSignature>({{"\xEF\xBB\xBF", ""},
                                                                {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                {"\xFF\xFE", "UTF-16LE"},
                                                                {"\xFE\xFF", "UTF-16BE"},
                                                                {"<\0"sv, "UTF-16LE", false},
                                                                {"\0<"sv, "UTF-16BE", false},
                                                                {"{\0"sv, "UTF-16LE", false},
                                                                {"\0{"sv, "UTF-16BE", false}});
  for (const EncodingSignature& signature : signatures) {
    if (document.starts_with(signature.start)) return signature;
  }
  return {};
}

std::string to_utf8(std::string_view text, const std::string& declared) {
  if (is_utf8(text)) return std::string(text);
  std::string result;
  if (declared.empty()) {
    for (const char c : text) result += is_ascii({&c, 1}) ? std::string(1, c) : undecoded_byte(c);
  } else {
    convert(text, declared, "UTF-8", [&](std::string_view piece) { result.append(piece); });
  }
  return result;
}

std::string undecoded_byte(char byte) { return fmt::format("‹0x{:02X}›", static_cast<unsigned char>(byte)); }

bool has_undecoded_byte(std::string_view text) { return text.find("‹0x") != std::string_view::npos; }

std::string in_lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) c = lower_case_of(c);
  return lowered;
}

bool is_same_word(std::string_view one, std::string_view other) {
  return std::ranges::equal(one, other, {}, lower_case_of, lower_case_of);
}

std::string without_percent_escapes(std::string_view text) {
  std::string result(text);
  if (text.find('%') == std::string_view::npos) return result;
  const char* end = uriUnescapeInPlaceExA(result.data(), URI_FALSE, URI_BR_DONT_TOUCH);
  // It stops at a zero byte, and what follows that stays.
  return std::string(result.c_str(), end).append(text.substr(std::min(text.find('\0'), text.size())));
}

std::string in_quotes(std::string_view text) {
  constexpr size_t longest = 80;
  if (text.size() <= longest) return "'" + to_utf8(text) + "'";
  size_t end = longest;
  while (end > longest - 3 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return "'" + to_utf8(text.substr(0, end)) + "...'";
}

}  // namespace v3d
