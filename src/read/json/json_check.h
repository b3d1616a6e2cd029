#pragma once

#include <simdjson.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "model/feature.h"

namespace v3d {

using JsonValue = simdjson::dom::element;

/// Parses one value of a document at a time. A result lasts until the next call.
class JsonParser {
 public:
  JsonParser();
  JsonParser(const JsonParser&) = delete;
  JsonParser& operator=(const JsonParser&) = delete;
  ~JsonParser();

  /// Throws a Failure with the cause and the place if the value is not JSON.
  JsonValue parse(std::string_view text, Extent value);

  /// None if the text is not JSON.
  std::optional<JsonValue> try_to_parse(std::string_view piece);

 private:
  struct Buffers {
    simdjson::dom::parser parser;
    std::string copy;
  };

  /// Those of this thread's last parser, unless they were large. Making them is as much work as parsing a building.
  static std::unique_ptr<Buffers>& spare();

  std::unique_ptr<Buffers> buffers_;
};

/// Throws like JsonParser, but builds nothing if the value is large.
void check_json(std::string_view text, Extent value);

/// A member that is a string or a number, as text; empty if there is no such member.
std::string text_member(JsonValue object, std::string_view key);

}  // namespace v3d
