#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace v3d {

/// The text with "[[]]" for each member's value that is a list of lists of plain numbers, as the texture coordinates of
/// a city are. It is JSON exactly if the text is, and far less work to parse. None if more than `most` bytes are left.
std::optional<std::string> without_lists_of_numbers(std::string_view text, size_t most);

}  // namespace v3d
