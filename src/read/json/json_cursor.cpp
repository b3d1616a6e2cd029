#include "read/json/json_cursor.h"

#include <fmt/format.h>

#include <array>

#include "read/json/json_check.h"
#include "system/encoding.h"
#include "system/lanes.h"

namespace v3d {
namespace {

constexpr auto bits_in_byte = [] {
  std::array<uint8_t, 256> table{};
  for (unsigned i = 0; i < table.size(); ++i) table[i] = static_cast<uint8_t>(std::popcount(i));
  return table;
}();

/// Of sixteen. Not every x86-64 has an instruction for it.
int64_t count_bits(unsigned bits) { return bits_in_byte[bits & 0xFFU] + bits_in_byte[bits >> 8U]; }

/// Follows `depth` until it is 0, a string starts or the text ends.
Offset end_of_brackets(std::string_view text, Offset at, int64_t& depth) {
  for (; at < text.size(); at += lane_count) {
    const Lanes lanes = lanes_at(text, at);
    const unsigned quotes = bits_of(lanes == '"');
    const unsigned before_string = (quotes - 1) & ~quotes;
    // A square bracket and its brace differ in one bit.
    const unsigned opening = bits_of((lanes | 0x20) == '{') & before_string;
    const unsigned closing = bits_of((lanes | 0x20) == '}') & before_string;
    if (count_bits(closing) < depth) {
      depth += count_bits(opening) - count_bits(closing);
    } else {
      for (unsigned left = opening | closing; left != 0; left &= left - 1) {
        depth += (opening >> std::countr_zero(left) & 1U) != 0 ? 1 : -1;
        if (depth == 0) return at + std::countr_zero(left) + 1;
      }
    }
    if (quotes != 0) return at + std::countr_zero(quotes);
  }
  return text.size();
}

/// Reads "[x,y,z]" without any space, as nearly all vertices are written. Returns its end, or nullptr for anything
/// else.
[[gnu::flatten]] const char* scan_compact_point(const char* at, const char* last, Coordinates& point) {
  for (size_t axis = 0; axis < point.size(); ++axis) {
    if (at == last || *at != (axis == 0 ? '[' : ',')) return nullptr;
    at = scan_decimal(at + 1, last, point[axis]);
    if (at == nullptr) return nullptr;
  }
  return at != last && *at == ']' ? at + 1 : nullptr;
}

}  // namespace

[[gnu::noinline]] void JsonCursor::fail_for(char wanted) { fail(fmt::format("'{}'", wanted)); }
[[gnu::noinline]] void JsonCursor::fail_for_comma_or(char closing) { fail(fmt::format("',' or '{}'", closing)); }

[[gnu::noinline]] void JsonCursor::fail(std::string_view wanted) {
  if (at_end()) throw_corrupt(fmt::format("the JSON ends early: expected {}", wanted), at_);
  const std::string_view rest = text_.substr(at_, 24);
  throw_corrupt(fmt::format("expected {}, found {}", wanted, in_quotes(rest.substr(0, rest.find_first_of("\r\n")))),
                at_);
}

void JsonCursor::skip_string() {
  const Offset start = at_;
  const auto is_special = [](Lanes c) { return (c == '"') | (c == '\\'); };
  for (Offset at = start + 1; (at = find_lane(text_, at, is_special)) < text_.size(); at += 2) {
    if (text_[at] == '"') return void(at_ = at + 1);
  }
  throw_corrupt("the JSON ends early, in a string that starts here", start);
}

[[gnu::flatten]] Extent JsonCursor::skip() {
  const char first = peek();
  const Offset start = at_;
  if (first == '"') {
    skip_string();
  } else if (first == '[' || first == '{') {
    ++at_;
    for (int64_t depth = 1; depth > 0;) {
      at_ = end_of_brackets(text_, at_, depth);
      if (depth == 0) break;
      if (at_ == text_.size()) throw_corrupt("the JSON ends early, in a value that starts here", start);
      skip_string();
    }
  } else {
    const auto ends = [](char c) { return is_space(c) || c == ',' || c == ']' || c == '}'; };
    while (at_ < text_.size() && !ends(text_[at_])) ++at_;
    if (at_ == start) fail("a value");
  }
  return {start, at_};
}

std::vector<Offset> JsonCursor::starts_of_elements() {
  std::vector<Offset> starts;
  const auto ends_flat_list = [](Lanes c) { return ((c | 0x20) == '{') | ((c | 0x20) == '}') | (c == '"'); };
  elements([&] {
    starts.push_back(offset());
    const Offset end = peek() == '[' ? find_lane(text_, at_ + 1, ends_flat_list) : text_.size();
    if (end < text_.size() && text_[end] == ']') {
      at_ = end + 1;
    } else {
      skip();
    }
  });
  return starts;
}

std::string JsonCursor::string() {
  if (peek() != '"') fail("a string");
  const Extent extent = skip();
  const std::string_view content = slice(text_, {extent.begin + 1, extent.end - 1});
  if (content.find('\\') == std::string_view::npos) return to_utf8(content);
  return unescaped_json(text_, extent);
}

Coordinates JsonCursor::point(bool more_allowed) {
  const Offset start = offset();
  Coordinates result{};
  if (const char* end = scan_compact_point(text_.data() + at_, text_.data() + text_.size(), result)) {
    at_ = end - text_.data();
    return result;
  }
  size_t count = 0;
  elements([&] {
    Decimal value;
    const char* end = scan_decimal(text_.data() + offset(), text_.data() + text_.size(), value);
    if (end == nullptr) fail("a coordinate");
    at_ = end - text_.data();
    if (count < result.size()) result[count] = value;
    ++count;
  });
  if (count < 3 || (count > 3 && !more_allowed))
    throw_corrupt(fmt::format("a point has {} coordinates, not 3", count), start);
  return result;
}

}  // namespace v3d
