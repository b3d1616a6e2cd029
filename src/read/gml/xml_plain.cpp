// Takes only this grammar, all of which is well-formed and needs no character changed:
//
//     element = "<" name (space+ name "=" value)* space* ("/>" | ">" (text | element)* "</" name ">")
//
// A text, or a value within its quotes, has no "<", "&" or zero. So there is no comment, CDATA, processing instruction
// or reference.

#include "read/gml/xml_parsers.h"

namespace v3d {
namespace {

enum Use : uint8_t { starts_name = 1, in_name = 2 };

constexpr auto uses = [] {
  std::array<uint8_t, 256> table{};
  for (unsigned c = 'a'; c <= 'z'; ++c) table[c] = table[c - 'a' + 'A'] = starts_name | in_name;
  for (const char c : std::string_view("0123456789:-.")) table[static_cast<unsigned char>(c)] = in_name;
  table['_'] = starts_name | in_name;
  return table;
}();

bool is_plain_name(std::string_view name) {
  unsigned all = in_name;
  for (const char c : name) all &= uses[static_cast<unsigned char>(c)];
  return all != 0 && !name.empty() && (uses[static_cast<unsigned char>(name[0])] & starts_name) != 0;
}

class PlainScanner {
 public:
  PlainScanner(std::string_view text, Offset base, ElementBuilder& builder)
      : text_(text), base_(base), builder_(builder) {}

  [[gnu::flatten]] bool run() {
    for (size_t content = 0; next() == '<'; at_ = find_lane(text_, at_, ends_text)) {
      const size_t start = at_++;
      if (!(next() == '/' ? closing_tag(between(content, start)) : opening_tag(start))) return false;
      if (builder_.open_name().empty()) return at_ == text_.size();
      content = at_;
    }
    return false;
  }

 private:
  [[nodiscard]] char next() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  [[nodiscard]] std::string_view between(size_t from, size_t to) const { return {text_.data() + from, to - from}; }

  bool take(char wanted) {
    const bool is_there = next() == wanted;
    at_ += is_there ? 1 : 0;
    return is_there;
  }

  static constexpr auto ends_text = [](Lanes c) { return (c == '<') | (c == '&') | (c == 0); };

  /// Up to what may end a name.
  std::string_view word() {
    const size_t start = at_;
    at_ = find_lane(text_, at_, [](Lanes c) { return (c <= ' ') | (c == '>') | (c == '/') | (c == '='); });
    return between(start, at_);
  }

  bool opening_tag(size_t start) {
    const std::string_view name = word();
    while (is_xml_space(next())) {
      while (is_xml_space(next())) ++at_;
      if (next() != '>' && next() != '/' && !attribute()) return false;
    }
    // One that the builder knows has been looked at.
    if (name.empty() || !(builder_.open(name, base_ + start) || is_plain_name(name))) return false;
    if (take('/')) builder_.close({});
    return take('>');
  }

  bool attribute() {
    const std::string_view name = word();
    if (!is_plain_name(name) || !take('=')) return false;
    const char quote = next();
    if (!take('"') && !take('\'')) return false;
    const size_t start = at_;
    at_ = find_lane(text_, at_, [quote](Lanes c) { return ends_text(c) | (c == quote); });
    builder_.add_attribute(name, between(start, at_));
    return take(quote);
  }

  bool closing_tag(std::string_view content) {
    const std::string_view name = builder_.open_name();
    const size_t end = ++at_ + name.size();
    if (name.empty() || end >= text_.size() || !are_same_words(between(at_, end), name)) return false;
    at_ = end;
    builder_.close(content);
    return take('>');
  }

  std::string_view text_;
  Offset base_;
  ElementBuilder& builder_;
  size_t at_ = 0;
};

}  // namespace

bool scan_plain_xml(std::string_view text, Offset base, ElementBuilder& builder) {
  try {
    return PlainScanner(text, base, builder).run();
  } catch (const Failure&) {
    // Text further on may not be well-formed, which is the first thing to tell.
    return false;
  }
}

}  // namespace v3d
