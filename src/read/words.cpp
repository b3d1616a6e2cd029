#include "read/words.h"

#include <fmt/format.h>

#include <utility>

#include "system/encoding.h"
#include "system/lanes.h"

namespace v3d {
namespace {

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/// Ctrl-Z ends files from DOS.
bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1A'; }

}  // namespace

void Words::skip_space() {
  while (at_ < text_.size()) {
    if (is_blank(text_[at_])) {
      ++at_;
    } else if (at_no_break_space()) {
      at_ += 2;
    } else if (text_[at_] == '\\' && at_ + 1 < text_.size() && is_line_end(text_[at_ + 1])) {
      at_ += text_.substr(at_ + 1, 2) == "\r\n" ? 3 : 2;
    } else {
      return;
    }
  }
}

bool Words::at_line_end() {
  skip_space();
  return at_ == text_.size() || is_line_end(text_[at_]) || text_[at_] == '#';
}

std::string_view Words::word() {
  // Most words follow one space, are of plain ASCII, and end in a space or with their line.
  const Offset first = at_ < text_.size() && text_[at_] == ' ' ? at_ + 1 : at_;
  const Offset end = find_lane(text_, first, [](Lanes c) { return (c <= '#') | (c == '\\'); });
  if (end == text_.size() || (text_[end] != ' ' && !is_line_end(text_[end])) || (end == first && text_[end] == ' '))
    return any_word();
  at_ = end;
  return {text_.data() + first, end - first};
}

std::string_view Words::any_word() {
  if (at_line_end()) return {};
  const Offset start = at_++;
  const auto goes_on = [&](char c) { return !is_blank(c) && !is_line_end(c) && c != '#' && c != '\\'; };
  const auto is_plain = [](char c) { return c > '#' && c < '\\'; };  // digits, signs and the point
  while (at_ < text_.size() && (is_plain(text_[at_]) || (goes_on(text_[at_]) && !at_no_break_space()))) ++at_;
  return text_.substr(start, at_ - start);
}

std::string_view Words::rest() {
  skip_space();
  const Offset start = at_;
  Offset end = at_;
  for (; at_ < text_.size() && !is_line_end(text_[at_]); ++at_) {
    if (!is_blank(text_[at_])) end = at_ + 1;
  }
  return text_.substr(start, end - start);
}

Extent Words::words_left() {
  skip_space();
  Extent extent{at_, at_};
  while (!word().empty()) extent.end = at_;
  return extent;
}

bool Words::next_line() {
  if (std::exchange(started_, true)) {
    const Offset end = find_lane(text_, at_, [](Lanes c) { return (c == '\n') | (c == '\r') | (c == '\\'); });
    if (end < text_.size() && text_[end] != '\\')
      at_ = end + (text_[end] == '\n' ? 1 : 0);
    else
      while (!word().empty()) {
      }
  }
  if (at_ < text_.size() && text_[at_] > '\\') return true;
  while (at_line_end()) {
    rest();
    if (at_ == text_.size()) return false;
    ++at_;
  }
  return true;
}

void Words::expect_line(std::string_view wanted) {
  if (!next_line()) throw_corrupt(fmt::format("the file ends before {}", wanted), at_);
}

void Words::fail(std::string_view wanted, std::string_view found) const {
  const std::string instead = found.empty() ? "the end of the line" : in_quotes(found);
  throw_corrupt(fmt::format("expected {}, found {}", wanted, instead), at_);
}

int64_t Words::integer(std::string_view wanted) {
  const std::string_view text = word();
  const auto value = parse_integer(text);
  if (!value) fail(wanted, text);
  return *value;
}

Decimal Words::decimal() {
  const char* last = text_.data() + text_.size();
  if (Decimal plain; at_ < text_.size() && text_[at_] == ' ') {
    const char* end = scan_decimal(text_.data() + at_ + 1, last, plain);
    if (end != nullptr && end != last && (*end == ' ' || is_line_end(*end))) {
      at_ = end - text_.data();
      return plain;
    }
  }
  const std::string_view text = word();
  const auto value = parse_decimal(text);
  if (!value)
    fail(text.find(',') == std::string_view::npos ? "a coordinate" : "a coordinate with a decimal point", text);
  return *value;
}

size_t Words::count(std::string_view wanted, size_t least_bytes) {
  const int64_t value = integer(wanted);
  if (value < 0) fail(wanted, std::to_string(value));
  if (static_cast<uint64_t>(value) > (text_.size() - at_) / least_bytes) {
    throw_corrupt(fmt::format("{} is {}, more than the file is long enough to hold", wanted, value), at_);
  }
  return value;
}

}  // namespace v3d
