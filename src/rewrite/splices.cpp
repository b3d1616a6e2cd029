#include "rewrite/splices.h"

#include <algorithm>

namespace v3d {

void Splices::add(Extent old, std::string_view text) {
  splices_.push_back({old, {texts_.size(), texts_.size() + text.size()}});
  texts_.append(text);
}

void Splices::write(Output& output, const Source& source, Extent whole) {
  texts_.seal();
  std::ranges::stable_sort(splices_, {},
                           [](const Splice& splice) { return std::pair(splice.old.begin, splice.old.end); });
  Offset at = whole.begin;
  for (const Splice& splice : splices_) {
    if (splice.old.begin < at) continue;
    copy_text(output, source, {at, splice.old.begin});
    output << slice(texts_.view(), splice.text);
    if (is_time_to_release(splice.text.begin, splice.text.end)) texts_.release_pages();
    if (is_time_to_release(splice.old.begin, splice.old.end)) source.release_pages();
    at = splice.old.end;
  }
  copy_text(output, source, {at, whole.end});
}

void Splices::write_document(Output& output, const Source& source) {
  in_own_encoding(output, source, [&](Output& plain) { write(plain, source, {0, source.text().size()}); });
}

void in_own_encoding(Output& output, const Source& source, const std::function<void(Output&)>& write) {
  output << source.byte_order_mark();
  write_through([&](std::string_view text) { source.encode(text, [&](std::string_view bytes) { output << bytes; }); },
                write);
}

void copy_text(Output& output, const Source& source, Extent stretch) {
  const std::string_view text = source.text();
  while (!stretch.empty()) {
    Extent piece{stretch.begin, std::min(stretch.end, stretch.begin + resident_bytes)};
    // Each piece may be encoded on its own, so none ends within a character.
    while (piece.end < stretch.end && (static_cast<unsigned char>(text[piece.end]) & 0xC0U) == 0x80) ++piece.end;
    output << slice(text, piece);
    if (is_time_to_release(piece.begin, piece.end)) source.release_pages();
    stretch.begin = piece.end;
  }
}

std::string spelled(Decimal number) {
  constexpr int most_zeros = 40;
  number = shortest(number);
  if (std::abs(number.exponent) > most_zeros)
    return std::to_string(number.digits) + "e" + std::to_string(number.exponent);
  std::string digits = std::to_string(std::abs(number.digits));
  const auto zeros = static_cast<size_t>(std::abs(number.exponent));
  if (number.exponent >= 0) {
    digits.append(zeros, '0');
  } else {
    if (digits.size() <= zeros) digits.insert(0, zeros + 1 - digits.size(), '0');
    digits.insert(digits.size() - zeros, 1, '.');
  }
  return number.digits < 0 ? "-" + digits : digits;
}

std::string spelled(const Coordinates& numbers) {
  return spelled(numbers[0]) + " " + spelled(numbers[1]) + " " + spelled(numbers[2]);
}

}  // namespace v3d
