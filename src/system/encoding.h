#pragma once

#include <functional>
#include <string>
#include <string_view>

/// The one place where bytes become text. iconv converts on every system, and UTF-8 is what the rest of the program
/// holds.
namespace v3d {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// What the first bytes of a document say of its encoding.
struct EncodingSignature {
  std::string_view start;
  std::string_view wide_encoding;  ///< empty for UTF-8 and the others that have ASCII as it is
  bool is_mark = true;             ///< `start` is a byte order mark, and no part of the text
};

/// One with an empty `start` if they say nothing.
EncodingSignature signature_of(std::string_view document);

/// Converts to one of the UTFs, piece by piece. A byte that its encoding lacks stays undecoded, and a broken unit of
/// UTF-16 or UTF-32 becomes "?". Throws a Failure with 904 if the system does not know the encoding.
void convert(std::string_view text, const std::string& from, const std::string& to,
             const std::function<void(std::string_view)>& sink);

/// The text itself if it is UTF-8, and else as read in the encoding that its file declares. Nothing is guessed: without
/// one, all bytes beyond ASCII stay undecoded.
std::string to_utf8(std::string_view text, const std::string& declared = {});

/// What stands for a byte whose character is not known, as in "Stra‹0xDF›e". Ids that differ thus stay different.
std::string undecoded_byte(char byte);
bool has_undecoded_byte(std::string_view text);

/// Only the letters of ASCII change.
std::string in_lower_case(std::string_view text);

/// Apart from the case of those letters.
bool is_same_word(std::string_view one, std::string_view other);

/// With the byte in place of each %XX. Any other percent sign stays.
std::string without_percent_escapes(std::string_view text);

/// Text from the input, cut to a length that suits a message.
std::string in_quotes(std::string_view text);

}  // namespace v3d
