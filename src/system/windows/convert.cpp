#include <algorithm>
#include <array>
#include <cstring>

#include "system/encoding.h"
#include "system/paths.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

/// The system's number for an encoding that a file declares. One that it lacks is read as ISO 8859-1, as elsewhere.
UINT code_page_of(const std::string& encoding) {
  constexpr UINT before_iso_8859 = 28590;
  std::string name = folded_name(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  constexpr auto named = std::to_array<std::pair<std::string_view, UINT>>({{"UTF8", CP_UTF8},
                                                                           {"SHIFTJIS", 932},
                                                                           {"SJIS", 932},
                                                                           {"WINDOWS31J", 932},
                                                                           {"EUCJP", 20932},
                                                                           {"GB2312", 936},
                                                                           {"GBK", 936},
                                                                           {"GB18030", 54936},
                                                                           {"EUCKR", 949},
                                                                           {"BIG5", 950},
                                                                           {"KOI8R", 20866},
                                                                           {"KOI8U", 21866},
                                                                           {"TIS620", 874},
                                                                           {"LATIN2", 28592},
                                                                           {"LATIN9", 28605},
                                                                           {"MACINTOSH", 10000}});
  constexpr auto numbered = std::to_array<std::pair<std::string_view, UINT>>(
      {{"ISO8859", before_iso_8859}, {"WINDOWS", 0}, {"CP", 0}, {"IBM", 0}});
  UINT page = 0;
  for (const auto& [prefix, base] : numbered) {
    if (name.starts_with(prefix)) page = base + std::strtoul(name.c_str() + prefix.size(), nullptr, 10);
  }
  for (const auto& [known, number] : named) {
    if (name == known) page = number;
  }
  return page != 0 && IsValidCodePage(page) != 0 ? page : before_iso_8859 + 1;
}

/// Bytes for each unit; 0 unless it is UTF-16 or UTF-32.
size_t unit_of(const std::string& encoding) {
  return encoding.starts_with("UTF-16") ? 2 : encoding.starts_with("UTF-32") ? 4 : 0;
}

/// Between big-endian units and this machine's.
void turn_units(std::string& bytes, const std::string& encoding) {
  const auto unit = static_cast<ptrdiff_t>(unit_of(encoding));
  if (!encoding.ends_with("BE")) return;
  for (auto at = bytes.begin(); bytes.end() - at >= unit; at += unit) std::reverse(at, at + unit);
}

constexpr uint32_t first_of_two_units = 0x10000;

std::wstring decoded(std::string bytes, const std::string& encoding) {
  const size_t unit = unit_of(encoding);
  std::wstring text;
  if (unit == 0) {
    const auto size = static_cast<int>(bytes.size());
    text.resize(bytes.size());
    return text.erase(MultiByteToWideChar(code_page_of(encoding), 0, bytes.data(), size, text.data(), size));
  }
  turn_units(bytes, encoding);
  for (size_t at = 0; at < bytes.size(); at += unit) {
    uint32_t point = 0;
    if (bytes.copy(reinterpret_cast<char*>(&point), unit, at) < unit || point > 0x10FFFF) point = '?';
    if (point >= first_of_two_units)
      text += static_cast<wchar_t>(HIGH_SURROGATE_START + ((point - first_of_two_units) >> 10U));
    text += static_cast<wchar_t>(point >= first_of_two_units ? LOW_SURROGATE_START + (point & 0x3FFU) : point);
  }
  for (size_t i = 0; i < text.size(); ++i) {
    if (IS_SURROGATE_PAIR(text[i], text[i + 1])) {
      ++i;
    } else if (IS_HIGH_SURROGATE(text[i]) || IS_LOW_SURROGATE(text[i])) {
      text[i] = L'?';
    }
  }
  return text;
}

std::string encoded(const std::wstring& text, const std::string& encoding) {
  const size_t unit = unit_of(encoding);
  if (unit == 0) return narrow(text);
  std::string bytes;
  for (size_t i = 0; i < text.size(); ++i) {
    uint32_t point = text[i];
    if (unit == 4 && IS_SURROGATE_PAIR(text[i], text[i + 1]))
      point = first_of_two_units + ((point & 0x3FFU) << 10U) + (text[++i] & 0x3FFU);
    bytes.append(reinterpret_cast<const char*>(&point), unit);
  }
  turn_units(bytes, encoding);
  return bytes;
}

/// How much of the text's start can be converted without cutting a character in two.
size_t piece_of(std::string_view text, const std::string& encoding) {
  constexpr size_t most = 1 << 20;
  if (text.size() <= most) return text.size();
  const auto byte = [&](size_t at) { return static_cast<unsigned char>(text[at]); };
  if (unit_of(encoding) == 2)
    return (byte(most - (encoding.ends_with("BE") ? 2 : 1)) & 0xFCU) == 0xD8 ? most - 2 : most;
  if (unit_of(encoding) == 4) return most;
  // No encoding has a byte below '0' within a character.
  size_t end = most;
  while (end < text.size() && byte(end) >= '0') ++end;
  return end;
}

}  // namespace

void convert(std::string_view text, const std::string& from, const std::string& to,
             const std::function<void(std::string_view)>& sink) {
  while (!text.empty()) {
    const size_t size = piece_of(text, from);
    sink(encoded(decoded(std::string(text.substr(0, size)), from), to));
    text.remove_prefix(size);
  }
}

}  // namespace v3d
