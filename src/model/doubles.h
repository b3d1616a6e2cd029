#pragma once

#include <charconv>
#include <optional>
#include <string_view>

#ifndef __cpp_lib_to_chars
#include <locale>
#include <sstream>
#endif

namespace v3d {

/// The nearest double, whatever the locale. None unless all of the text is a number.
inline std::optional<double> parse_double(std::string_view text) {
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_whole = failure == std::errc() && end == text.data() + text.size();
#else
  // Apple's library has from_chars only for integers.
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  const bool is_whole = !(stream >> std::noskipws >> value).fail() && stream.eof();
#endif
  return is_whole ? std::optional(value) : std::nullopt;
}

}  // namespace v3d
