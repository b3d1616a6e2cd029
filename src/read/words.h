#pragma once

#include <string_view>

#include "model/error.h"
#include "read/grid.h"

namespace v3d {

/// Reads the line-based mesh formats word by word. Lines end in LF, CR or both, go on after a backslash, and may
/// end in a comment that starts with '#'. Methods that read a value throw a Failure that says what was `wanted`.
class Words {
 public:
  explicit Words(std::string_view text, Offset at = 0) : text_(text), at_(at) {}

  /// Moves to the first word of the next line that has one; the first call stays on the line it starts in.
  bool next_line();

  /// The same, but throws at the end of the text.
  void expect_line(std::string_view wanted);

  /// The next word of the line; empty at its end.
  std::string_view word();

  /// The rest of the line without space around it, comment and all.
  std::string_view rest();

  /// Passes over the rest of the line's words, and returns where they stand.
  Extent words_left();

  [[nodiscard]] bool at_line_end();
  [[nodiscard]] Offset offset() const { return at_; }

  /// The next word if it is a few digits after one space, as the corners of faces mostly are. Else 0, and nothing is
  /// read.
  uint32_t plain_number() {
    uint32_t number = 0;
    Offset end = at_ + 1;
    if (text_.size() - at_ <= 10 || text_[at_] != ' ') return 0;
    for (; end < at_ + 10 && text_[end] >= '0' && text_[end] <= '9'; ++end) number = number * 10 + (text_[end] - '0');
    if (number == 0 || (text_[end] != ' ' && text_[end] != '\n' && text_[end] != '\r')) return 0;
    at_ = end;
    return number;
  }

  int64_t integer(std::string_view wanted);
  Decimal decimal();
  Coordinates point() { return {decimal(), decimal(), decimal()}; }

  /// A number of items to come, each at least `least_bytes` long. Throws if the text is too short to hold them.
  size_t count(std::string_view wanted, size_t least_bytes);

  /// Throws a 901 here.
  [[noreturn]] void fail(std::string_view wanted, std::string_view found) const;

 private:
  std::string_view any_word();
  void skip_space();
  [[nodiscard]] bool at_no_break_space() const { return text_[at_] == '\xC2' && text_.substr(at_ + 1, 1) == "\xA0"; }

  std::string_view text_;
  Offset at_;
  bool started_ = false;
};

}  // namespace v3d
