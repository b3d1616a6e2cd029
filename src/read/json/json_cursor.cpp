#include "read/json/json_cursor.h"

#include <array>

#include "read/json/json_parser.h"
#include "say/common.h"
#include "say/json.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// How a character changes the depth, or `quote`.
constexpr int8_t quote = 2;
constexpr auto depth_change = [] {
  std::array<int8_t, 256> table{};
  table['['] = table['{'] = 1;
  table[']'] = table['}'] = -1;
  table['"'] = quote;
  return table;
}();

/// Follows `depth` until it is 0, a string starts or the text ends.
Offset end_of_brackets(std::string_view text, Offset at, int64_t& depth) {
  constexpr size_t block = 16;
  for (; at + block <= text.size(); at += block) {
    // Counts in bytes let the compiler use vector instructions. A square bracket and its brace differ in one bit.
    uint8_t opened = 0;
    uint8_t closed = 0;
    uint8_t quotes = 0;
    for (size_t i = 0; i < block; ++i) {
      const char c = text[at + i];
      opened += static_cast<uint8_t>(static_cast<char>(c | 0x20) == '{');
      closed += static_cast<uint8_t>(static_cast<char>(c | 0x20) == '}');
      quotes += static_cast<uint8_t>(c == '"');
    }
    if (quotes > 0 || closed >= depth) break;
    depth += opened - closed;
  }
  for (; at < text.size() && depth > 0; ++at) {
    const int8_t change = depth_change[static_cast<unsigned char>(text[at])];
    if (change == quote) break;
    depth += change;
  }
  return at;
}

}  // namespace

void JsonCursor::fail(Phrase wanted) { fail(Remark{wanted.topic}); }
void JsonCursor::fail_for(char wanted) { fail(say::literally(std::string_view(&wanted, 1))); }
void JsonCursor::fail_for_comma_or(char closing) { fail(say::comma_or(std::string_view(&closing, 1))); }

void JsonCursor::fail(const Remark& wanted) {
  if (at_end()) throw_corrupt(say::json_ends_early(wanted), at_);
  const std::string_view rest = text_.substr(at_, 24);
  throw_corrupt(say::expected_but_found(wanted, in_quotes(rest.substr(0, rest.find_first_of("\r\n")))), at_);
}

void JsonCursor::skip_string() {
  const Offset start = at_;
  for (Offset at = start + 1; at < text_.size(); at += text_[at] == '\\' ? 2 : 1) {
    if (text_[at] != '"') continue;
    at_ = at + 1;
    return;
  }
  throw_corrupt(say::json_ends_in_string, start);
}

Extent JsonCursor::skip() {
  const char first = peek();
  const Offset start = at_;
  if (first == '"') {
    skip_string();
  } else if (first == '[' || first == '{') {
    ++at_;
    for (int64_t depth = 1; depth > 0;) {
      at_ = end_of_brackets(text_, at_, depth);
      if (depth == 0) break;
      if (at_ == text_.size()) throw_corrupt(say::json_ends_in_value, start);
      skip_string();
    }
  } else {
    const auto ends = [](char c) { return is_space(c) || c == ',' || c == ']' || c == '}'; };
    while (at_ < text_.size() && !ends(text_[at_])) ++at_;
    if (at_ == start) fail(say::a_value);
  }
  return {start, at_};
}

std::string JsonCursor::string() {
  if (peek() != '"') fail(say::a_string);
  const Extent extent = skip();
  const std::string_view content = slice(text_, {extent.begin + 1, extent.end - 1});
  if (content.find('\\') == std::string_view::npos) return to_utf8(content);
  return std::string(JsonParser().parse(text_, extent).get_string().value());
}

Coordinates JsonCursor::point(bool more_allowed) {
  const Offset start = offset();
  Coordinates result{};
  size_t count = 0;
  elements([&] {
    Decimal value;
    const char* end = scan_decimal(text_.data() + offset(), text_.data() + text_.size(), value);
    if (end == nullptr) fail(say::a_coordinate);
    at_ = end - text_.data();
    if (count < result.size()) result[count] = value;
    ++count;
  });
  if (count < 3 || (count > 3 && !more_allowed)) throw_corrupt(say::not_three_coordinates(count), start);
  return result;
}

}  // namespace v3d
