#pragma once

#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace v3d {

__extension__ using Int128 = __int128;

/// A number as a file states it: digits * 10^exponent, to 18 significant digits.
struct Decimal {
  int64_t digits = 0;
  int32_t exponent = 0;

  bool operator==(const Decimal&) const = default;
};

using Coordinates = std::array<Decimal, 3>;

/// All that 64 bits hold.
constexpr auto small_powers_of_ten = [] {
  std::array<int64_t, 19> table{1};
  for (size_t i = 1; i < table.size(); ++i) table[i] = table[i - 1] * 10;
  return table;
}();

/// 10^n. Requires 0 <= n <= 38.
Int128 power_of_ten(int n);

/// n / d, with halves rounded up so that rounding commutes with translation. Requires d > 0.
Int128 divide_rounded(Int128 n, Int128 d);

/// The same number without zeros at the end of its digits, which is how it is read.
inline Decimal shortest(Decimal value) {
  if (value.digits == 0) return {};
  for (; value.digits % 10 == 0; value.digits /= 10) ++value.exponent;
  return value;
}

/// Reads a number at `first`. Returns its end, or nullptr if none starts there.
const char* scan_any_decimal(const char* first, const char* last, Decimal& value);

/// The same, and quicker for one that has no plus, no exponent and no more digits than are kept.
inline const char* scan_decimal(const char* first, const char* last, Decimal& value) {
  const bool negative = first != last && *first == '-';
  const char* at = negative ? first + 1 : first;
  uint64_t digits = 0;
  const auto take_digits = [&] {
    const char* start = at;
    for (; at != last && static_cast<unsigned char>(*at - '0') < 10; ++at) digits = digits * 10 + (*at - '0');
    return at - start;
  };
  const auto whole = take_digits();
  const auto places = at != last && *at == '.' ? (++at, take_digits()) : 0;
  if (whole + places == 0 || whole + places > 17 || (at != last && (*at | 0x20) == 'e')) [[unlikely]]
    return scan_any_decimal(first, last, value);
  value = shortest({static_cast<int64_t>(negative ? 0 - digits : digits), static_cast<int32_t>(-places)});
  return at;
}

/// The number that the whole of `text` spells.
std::optional<Decimal> parse_decimal(std::string_view text);

/// The whole number that the whole of `word` spells.
std::optional<int64_t> parse_integer(std::string_view word);

/// The shortest decimal that reads back as `value`; none for NaN and infinity.
std::optional<Decimal> to_decimal(double value);

double to_double(Decimal value);

Decimal rounded_product(Decimal a, Decimal b);

inline Decimal operator*(Decimal a, Decimal b) {
  constexpr int64_t half_the_digits = 1'000'000'000;
  if (std::abs(a.digits) >= half_the_digits || std::abs(b.digits) >= half_the_digits) return rounded_product(a, b);
  return {a.digits * b.digits, a.digits * b.digits == 0 ? 0 : a.exponent + b.exponent};
}

/// The shortest text that reads back as the number.
std::string exact_text(double value);

/// To so many significant digits.
std::string rounded(double measure, int digits = 4);

/// value * 10^places.
inline Decimal shifted(Decimal value, int places) { return {value.digits, value.exponent + places}; }

/// value * 10^places, rounded to a whole number. Requires that to be below 10^38 in size.
Int128 scaled(Decimal value, int places);

/// Whether |value| < 10^power.
inline bool is_below_power(Decimal value, int power) {
  const int room = power - value.exponent;
  return value.digits == 0 || room > 18 || (room > 0 && std::abs(value.digits) < small_powers_of_ten[room]);
}

/// The nearest double, without the library call when the number is small.
inline double approximate(Int128 value) {
  const auto low = static_cast<int64_t>(value);
  return low == value ? static_cast<double>(low) : static_cast<double>(value);
}

}  // namespace v3d
