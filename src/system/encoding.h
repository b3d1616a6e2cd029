#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace v3d {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// Converts from any encoding that the system knows to one of the UTFs, piece by piece. A byte that does not convert
/// becomes "?".
void convert(std::string_view text, const std::string& from, const std::string& to,
             const std::function<void(std::string_view)>& sink);

/// The text itself if it is UTF-8, else as read in `fallback`.
std::string to_utf8(std::string_view text, std::string_view fallback = "CP1252");

/// Text from the input, cut to a length that suits a message.
std::string in_quotes(std::string_view text);

}  // namespace v3d
