#include "model/decimal.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

#include "model/require.h"

namespace v3d {
namespace {

constexpr int max_power = 38;
constexpr int64_t digit_limit = 1'000'000'000'000'000'000;

constexpr auto powers = [] {
  std::array<Int128, max_power + 1> table{1};
  for (size_t i = 1; i < table.size(); ++i) table[i] = table[i - 1] * 10;
  return table;
}();

bool is_digit(char c) { return static_cast<unsigned char>(c - '0') < 10; }

/// Adds an exponent such as "e-7" to `exponent`. Returns nullptr for a dangling "e".
const char* scan_exponent(const char* at, const char* last, int64_t& exponent) {
  if (at == last || (*at != 'e' && *at != 'E')) return at;
  const bool negative = ++at != last && *at == '-';
  if (at != last && (*at == '-' || *at == '+')) ++at;
  if (at == last || !is_digit(*at)) return nullptr;
  int64_t size = 0;
  for (; at != last && is_digit(*at); ++at) size = std::min<int64_t>(size * 10 + (*at - '0'), digit_limit / 100);
  exponent += negative ? -size : size;
  return at;
}

}  // namespace

Int128 power_of_ten(int n) {
  REQUIRE(n >= 0 && n <= max_power);
  return powers[n];
}

Int128 divide_rounded(Int128 n, Int128 d) {
  REQUIRE(d > 0);
  const auto floor_divide = [](auto a, auto b) { return a / b - (a % b < 0 ? 1 : 0); };
  n += d / 2;
  if (static_cast<int64_t>(n) == n && static_cast<int64_t>(d) == d) {
    return floor_divide(static_cast<int64_t>(n), static_cast<int64_t>(d));
  }
  return floor_divide(n, d);
}

const char* scan_any_decimal(const char* first, const char* last, Decimal& value) {
  const bool negative = first != last && *first == '-';
  if (first != last && (*first == '-' || *first == '+')) ++first;
  int64_t digits = 0;
  int64_t exponent = 0;
  const char* at = first;
  for (; at != last && is_digit(*at); ++at) {
    if (digits < digit_limit / 10) {
      digits = digits * 10 + (*at - '0');
    } else {
      ++exponent;
    }
  }
  if (at != last && *at == '.') {
    for (++first, ++at; at != last && is_digit(*at); ++at) {
      if (digits >= digit_limit / 10) continue;
      digits = digits * 10 + (*at - '0');
      --exponent;
    }
  }
  if (at == first) return nullptr;
  at = scan_exponent(at, last, exponent);
  constexpr int64_t far = 100'000;
  value = shortest({negative ? -digits : digits, static_cast<int>(std::clamp(exponent, -far, far))});
  return at;
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  Decimal value;
  const char* last = text.data() + text.size();
  if (text.empty() || scan_decimal(text.data(), last, value) != last) return std::nullopt;
  return value;
}

std::optional<int64_t> parse_integer(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  int64_t value = 0;
  const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (failure != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

std::optional<Decimal> to_decimal(double value) {
  if (!std::isfinite(value)) return std::nullopt;
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.begin(), text.end(), value).ptr;
  return parse_decimal({text.data(), end});
}

double to_double(Decimal value) {
  // Both operands are exact in a double here, so the one operation rounds correctly.
  if (std::abs(value.digits) < (int64_t{1} << 53) && std::abs(value.exponent) <= 22) {
    const auto digits = static_cast<double>(value.digits);
    const double power = approximate(powers[std::abs(value.exponent)]);
    return value.exponent < 0 ? digits / power : digits * power;
  }
  return std::strtod((std::to_string(value.digits) + "e" + std::to_string(value.exponent)).c_str(), nullptr);
}

Decimal rounded_product(Decimal a, Decimal b) {
  const Int128 product = Int128{a.digits} * b.digits;
  int dropped = 0;
  while ((product < 0 ? -product : product) >= powers[18 + dropped]) ++dropped;
  const Int128 digits = dropped == 0 ? product : divide_rounded(product, powers[dropped]);
  return {static_cast<int64_t>(digits), digits == 0 ? 0 : a.exponent + b.exponent + dropped};
}

Int128 scaled(Decimal value, int places) {
  REQUIRE(is_below_power(value, max_power - places));
  const int shift = value.exponent + places;
  if (value.digits == 0 || shift < -20) return 0;
  return shift >= 0 ? value.digits * powers[shift] : divide_rounded(value.digits, powers[-shift]);
}

std::string exact_text(double value) {
  std::array<char, 32> text{};
  const bool is_plain = std::abs(value) >= 1e-4 && std::abs(value) < 1e15;
  return {text.data(), (is_plain ? std::to_chars(text.begin(), text.end(), value, std::chars_format::fixed)
                                 : std::to_chars(text.begin(), text.end(), value))
                           .ptr};
}

std::string rounded(double measure, int digits) { return fmt::format("{:.{}g}", measure, digits); }

}  // namespace v3d
