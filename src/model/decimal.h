#pragma once

#include <array>
#include <cstdint>
#include <optional>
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

/// 10^n. Requires 0 <= n <= 38.
Int128 power_of_ten(int n);

/// n / d, with halves rounded up so that rounding commutes with translation. Requires d > 0.
Int128 divide_rounded(Int128 n, Int128 d);

/// Reads a number at `first`. Returns its end, or nullptr if none starts there.
const char* scan_decimal(const char* first, const char* last, Decimal& value);

/// The number that the whole of `text` spells.
std::optional<Decimal> parse_decimal(std::string_view text);

/// The whole number that the whole of `word` spells.
std::optional<int64_t> parse_integer(std::string_view word);

/// The shortest decimal that reads back as `value`; none for NaN and infinity.
std::optional<Decimal> to_decimal(double value);

double to_double(Decimal value);

Decimal operator*(Decimal a, Decimal b);

/// The same number without zeros at the end of its digits, which is how it is read.
Decimal shortest(Decimal value);

/// value * 10^places.
inline Decimal shifted(Decimal value, int places) { return {value.digits, value.exponent + places}; }

/// value * 10^places, rounded to a whole number. Requires that to be below 10^38 in size.
Int128 scaled(Decimal value, int places);

/// Whether |value| < 10^power.
bool is_below_power(Decimal value, int power);

/// The nearest double, without the library call when the number is small.
inline double approximate(Int128 value) {
  const auto low = static_cast<int64_t>(value);
  return low == value ? static_cast<double>(low) : static_cast<double>(value);
}

}  // namespace v3d
