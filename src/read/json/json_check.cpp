#include "read/json/json_check.h"

#include <fmt/format.h>
#include <simdjson.h>

#include "model/limits.h"
#include "read/json/json_cursor.h"
#include "system/encoding.h"

namespace v3d {
namespace {

namespace ondemand = simdjson::ondemand;

/// simdjson takes several times the size of a text, so a larger value is checked part by part.
constexpr size_t largest_at_once = size_t{1} << 16;

/// Passes over lists of plain numbers within lists, such as `[[1, -0.5], [null]]`. They are most of a city's textures
/// and of the geometry that is not read, and this is far less work than a parser.
class ListOfNumbers {
 public:
  explicit ListOfNumbers(std::string_view text) : text_(text) {}

  /// True proves that JSON stands there. False proves nothing.
  [[gnu::flatten]] bool starts_text() { return list<0>(); }
  bool fills_text() { return starts_text() && at_ == text_.size(); }

 private:
  bool take(char wanted) {
    if (at_ == text_.size() || text_[at_] != wanted) return false;
    ++at_;
    return true;
  }

  bool digits() {
    constexpr size_t most = 18;
    const size_t start = at_;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9') ++at_;
    return at_ > start && at_ - start <= most;
  }

  bool number_or_null() {
    if (take('n')) return take('u') && take('l') && take('l');
    take('-');
    return (take('0') || digits()) && (!take('.') || digits());
  }

  /// It is a template so that all levels become one function.
  template <int depth>
  bool list() {
    if constexpr (depth == deepest) {
      return false;
    } else {
      if (!take('[')) return false;
      while (at_ < text_.size() && text_[at_] == '[' ? list<depth + 1>() : number_or_null()) {
        if (!take(',')) return take(']');
        take(' ');
      }
      return false;
    }
  }

  static constexpr int deepest = 5;

  std::string_view text_;
  size_t at_ = 0;
};

bool has_control_character(std::string_view text) {
  return std::ranges::any_of(text, [](unsigned char c) { return c < ' '; });
}

/// simdjson refuses these before it starts on the values, and so has no place for them.
void refuse_broken_string(std::string_view text, Extent value) {
  for (Offset at = value.begin; (at = text.find('"', at)) < value.end;) {
    const Extent string = JsonCursor(text, {at, value.end}).skip();
    if (has_control_character(slice(text, string)))
      throw_corrupt("not JSON: a string that starts here lacks its closing quote, or has a line break or a tab", at);
    at = string.end;
  }
}

/// One value of a document, as simdjson gets it. A thread has one at a time.
class JsonPiece {
 public:
  JsonPiece(std::string_view text, Extent value) : start_(value.begin) {
    // Making a parser is as much work as checking a building.
    thread_local ondemand::parser parser;
    thread_local std::string copy;
    if (parser.capacity() > 4 * largest_at_once) {
      parser = ondemand::parser();
      std::string().swap(copy);
    }
    // simdjson reads a little past the end, and would run wild if a mapped file changed meanwhile. It has other
    // functions for a lone number or string, which the brackets spare us.
    copy.assign(1, '[').append(slice(text, value)).push_back(']');
    if (!is_ascii(copy)) copy = to_utf8(copy);
    copy.reserve(copy.size() + simdjson::SIMDJSON_PADDING);
    json_ = copy;
    const simdjson::error_code outcome = parser.iterate(copy.data(), copy.size(), copy.capacity()).get(document_);
    if (outcome == simdjson::MEMALLOC) throw std::bad_alloc();
    if (outcome == simdjson::UNCLOSED_STRING || outcome == simdjson::UNESCAPED_CHARS) refuse_broken_string(text, value);
    if (outcome != simdjson::SUCCESS)
      throw_corrupt(fmt::format("not JSON: {}", simdjson::error_message(outcome)), start_);
  }

  void check(size_t depth) {
    size_t values = 0;
    for (const auto value : taken(document_.get_array())) {
      if (++values > 1) fail_at(place());
      check(taken(value), depth);
    }
    if (values == 0 || place() != &json_.back() + 1) fail_at(place() - 1);
  }

  std::string string() { return std::string(string_in(taken(document_.at(0)))); }

 private:
  [[gnu::flatten]] void check(ondemand::value value, size_t depth) {
    const ondemand::json_type type = taken(value.type());
    if (type == ondemand::json_type::object) {
      check_depth(depth);
      for (const auto member : taken(value.get_object())) {
        ondemand::field field = taken(member);
        taken(field.unescaped_key());
        check(field.value(), depth + 1);
      }
    } else if (type == ondemand::json_type::array) {
      check_depth(depth);
      if (ListOfNumbers(json_.substr(value.raw_json_token().data() - json_.data())).starts_text()) return;
      for (const auto element : taken(value.get_array())) check(taken(element), depth + 1);
    } else if (type == ondemand::json_type::string) {
      string_in(value);
    } else if (type == ondemand::json_type::number) {
      taken(value.get_double());
    } else if (type == ondemand::json_type::boolean) {
      taken(value.get_bool());
    } else if (!taken(simdjson::simdjson_result<bool>(value.is_null()))) {
      fail_at(place());
    }
  }

  void check_depth(size_t depth) const {
    if (depth == limits::nesting)
      throw_corrupt(fmt::format("the JSON is nested more than {} deep, which is the limit", limits::nesting), start_);
  }

  std::string_view string_in(ondemand::value value) {
    const char* start = value.raw_json_token().data();
    std::string_view content;
    if (value.get(content) != simdjson::SUCCESS) fail_at(start, "a wrong escape in");
    return content;
  }

  template <class T>
  T taken(simdjson::simdjson_result<T> result) {
    if (result.error() != simdjson::SUCCESS) fail_at(place());
    return std::move(result).value_unsafe();
  }

  /// Where the parser stands.
  const char* place() {
    const char* at = &json_.back() + 1;
    std::ignore = document_.current_location().get(at);
    return at;
  }

  [[noreturn, gnu::noinline]] void fail_at(const char* at, std::string_view what = "unexpected") const {
    const std::string_view value = json_.substr(1, json_.size() - 2);
    const size_t offset = std::clamp<ptrdiff_t>(at - value.data(), 0, std::ssize(value));
    if (offset == value.size()) throw_corrupt("not JSON: it ends early", start_ + offset);
    const std::string_view rest = value.substr(offset);
    throw_corrupt(fmt::format("not JSON: {} {}", what, in_quotes(rest.substr(0, rest.find_first_of(",\r\n", 1)))),
                  start_ + offset);
  }

  Offset start_;
  std::string_view json_;
  ondemand::document document_;
};

void check_json_at_depth(std::string_view text, Extent value, size_t depth) {
  if (ListOfNumbers(slice(text, value)).fills_text()) return;
  // Each level passes over the text again.
  constexpr size_t deepest_parted = 8;
  JsonCursor cursor(text, value);
  const char opening = cursor.peek();
  if (value.end - value.begin <= largest_at_once || depth == deepest_parted || (opening != '{' && opening != '['))
    return JsonPiece(text, value).check(depth);
  const auto check_part = [&] { check_json_at_depth(text, cursor.skip(), depth + 1); };
  if (opening == '{') {
    cursor.members([&](const std::string& key) {
      check_json_key(text, value, key);
      check_part();
    });
  } else {
    cursor.elements(check_part);
  }
  if (!cursor.at_end()) cursor.fail("the end of the JSON");
}

}  // namespace

void check_json(std::string_view text, Extent value) { check_json_at_depth(text, value, 0); }

void check_json_key(std::string_view text, Extent object, std::string_view key) {
  if (has_control_character(key)) refuse_broken_string(text, object);
}

bool is_json_value(std::string_view text) {
  try {
    check_json(text, {0, text.size()});
    return true;
  } catch (const Failure&) {
    return false;
  }
}

std::string unescaped_json(std::string_view text, Extent string) { return JsonPiece(text, string).string(); }

}  // namespace v3d
