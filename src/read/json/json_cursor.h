#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/feature.h"
#include "read/grid.h"

namespace v3d {

/// Walks JSON text in place: to find where values are without parsing them, and to read coordinates as the
/// decimals that they are. Skipping only matches brackets and quotes; check_json() checks what is inside.
class JsonCursor {
 public:
  explicit JsonCursor(std::string_view text, Offset at = 0) : text_(text), at_(at) {}
  JsonCursor(std::string_view text, Extent value) : text_(text.substr(0, value.end)), at_(value.begin) {}

  /// The next character that is not white space, or 0 at the end.
  char peek() {
    if (at_ < text_.size() && text_[at_] > ' ') [[likely]]
      return text_[at_];
    while (at_ < text_.size() && is_space(text_[at_])) ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool at_end() { return peek() == '\0' && at_ == text_.size(); }

  /// Where the next value starts, and where the last one ended.
  Offset offset() {
    peek();
    return at_;
  }
  [[nodiscard]] Offset passed() const { return at_; }

  /// Passes over one value.
  Extent skip();

  /// Passes over an array, and is quickest if that holds lists of numbers.
  std::vector<Offset> starts_of_elements();

  /// A string with its escapes resolved, as UTF-8.
  std::string string();

  /// Passes over a whole number that is written with a few digits and nothing else. None for any other value.
  std::optional<uint64_t> plain_count() {
    constexpr size_t most_digits = 18;
    const Offset start = offset();
    Offset end = start;
    uint64_t number = 0;
    for (; end < text_.size() && static_cast<unsigned char>(text_[end] - '0') < 10; ++end)
      number = number * 10 + (text_[end] - '0');
    const bool goes_on = end < text_.size() && (text_[end] == '.' || (text_[end] | 0x20) == 'e');
    if (end == start || goes_on || end - start > most_digits || (text_[start] == '0' && end > start + 1))
      return std::nullopt;
    at_ = end;
    return number;
  }

  /// An array of three numbers. More are allowed only if `more_allowed`.
  Coordinates point(bool more_allowed = false);

  /// Calls `visit(key)` with the cursor at each value of an object. `visit` must pass over the value.
  template <class Visit>
  void members(Visit visit) {
    for (bool more = enter('{', '}'); more; more = advance('}')) {
      std::string key = string();
      expect(':');
      visit(std::move(key));
    }
  }

  /// Calls `visit()` with the cursor at each value of an array.
  template <class Visit>
  void elements(Visit visit) {
    for (bool more = enter('[', ']'); more; more = advance(']')) visit();
  }

  /// Passes the opening bracket. Returns whether a value follows, else passes the closing one too.
  bool enter(char opening, char closing) {
    expect(opening);
    return !take(closing);
  }

  /// After a value: passes a comma and returns true, or the closing bracket and returns false.
  bool advance(char closing) {
    if (take(',')) return true;
    if (!take(closing)) fail_for_comma_or(closing);
    return false;
  }

  [[noreturn]] void fail(std::string_view wanted);

 private:
  /// With the record separator, which JSON text sequences put before each value.
  static bool is_space(char c) { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\x1E'); }

  bool take(char wanted) {
    if (peek() != wanted) return false;
    ++at_;
    return true;
  }

  void expect(char wanted) {
    if (!take(wanted)) fail_for(wanted);
  }

  void skip_string();

  [[noreturn]] void fail_for(char wanted);
  [[noreturn]] void fail_for_comma_or(char closing);

  std::string_view text_;
  Offset at_;
};

}  // namespace v3d
