#pragma once

#include <string>
#include <string_view>

#include "model/feature.h"

/// What a JsonCursor only passes over, simdjson checks. It does so in one pass that builds no tree and stops at the
/// first fault, which gives the place. Integers of any length are JSON, and so is text that is not UTF-8.
namespace v3d {

/// Throws a Failure with the cause and the place unless `value` is one value of JSON.
void check_json(std::string_view text, Extent value);

/// Throws unless a key that a cursor has read in `object` is JSON. A cursor lets a raw tab or line break pass.
void check_json_key(std::string_view text, Extent object, std::string_view key);

bool is_json_value(std::string_view text);

/// The content of a string of JSON, as UTF-8. Throws a Failure if it has an escape that means nothing.
std::string unescaped_json(std::string_view text, Extent string);

}  // namespace v3d
