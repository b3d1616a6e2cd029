#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <string_view>

#include "system/output.h"

namespace v3d {

/// Writes JSON as it comes, without building it. The result is also safe inside an HTML script element.
class JsonWriter {
 public:
  explicit JsonWriter(Output& output) : output_(output) {}

  JsonWriter& key(std::string_view name);

  void value(std::string_view text);
  void value(const char* text) { value(std::string_view(text)); }
  void value(double number);
  void value(bool truth) { raw(truth ? "true" : "false"); }
  void value(std::integral auto number) {
    std::array<char, 24> digits;
    raw({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr});
  }

  /// Text that is JSON already.
  void raw(std::string_view json);

  /// Starts the next member or element on a line of its own.
  JsonWriter& line() {
    wants_line_ = true;
    return *this;
  }

  /// `fill` writes the members or the elements.
  void object(const auto& fill) { nest('{', fill, '}'); }
  void array(const auto& fill) { nest('[', fill, ']'); }

  /// An array with `write(item)` for each item.
  void each(const auto& items, const auto& write) {
    array([&] {
      for (const auto& item : items) write(item);
    });
  }

  /// An array with an object for each item, whose members `fill(item)` writes.
  void objects(const auto& items, const auto& fill) {
    each(items, [&](const auto& item) { object([&] { fill(item); }); });
  }

  void values(const auto& items) {
    each(items, [&](const auto& item) { value(item); });
  }

 private:
  void separate();

  void nest(char opening, const auto& fill, char closing) {
    separate();
    output_ << opening;
    needs_comma_ = false;
    fill();
    output_ << closing;
    needs_comma_ = true;
  }

  Output& output_;
  bool needs_comma_ = false;
  bool wants_line_ = false;
};

/// The JSON that `write(json)` writes.
std::string json_string(const auto& write) {
  return write_string([&](Output& output) {
    JsonWriter json(output);
    write(json);
  });
}

}  // namespace v3d
