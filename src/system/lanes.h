#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace v3d {

/// Sixteen bytes of a text, compared at once with the vector instructions that every x86-64 and ARM processor has. A
/// comparison gives all ones in a lane where it holds.
using Lanes = signed char __attribute__((vector_size(16)));
constexpr size_t lane_count = sizeof(Lanes);

/// Requires a place in the text from which fewer are left. Zeros stand for the rest.
[[gnu::noinline]] inline Lanes last_lanes(std::string_view text, size_t at) {
  Lanes lanes{};
  std::ranges::copy(text.substr(at), reinterpret_cast<char*>(&lanes));
  return lanes;
}

/// Requires a place in the text, or its end.
inline Lanes lanes_at(std::string_view text, size_t at) {
  if (at + lane_count > text.size()) [[unlikely]]
    return last_lanes(text, at);
  Lanes lanes;
  std::memcpy(&lanes, text.data() + at, lane_count);
  return lanes;
}

/// Bit i is set where lane i of a comparison holds.
inline unsigned bits_of(Lanes holds) {
#ifdef __SSE2__
  using Chars = char __attribute__((vector_size(16)));
  return static_cast<unsigned>(__builtin_ia32_pmovmskb128(std::bit_cast<Chars>(holds)));
#else
  unsigned bits = 0;
  for (unsigned i = 0; i < lane_count; ++i) bits |= (holds[i] & 1U) << i;
  return bits;
#endif
}

/// The first place from `at` on at which a comparison holds, or else the end of the text.
[[gnu::always_inline]] inline size_t find_lane(std::string_view text, size_t at, const auto& compare) {
  for (; at + lane_count <= text.size(); at += lane_count) {
    if (const unsigned bits = bits_of(compare(lanes_at(text, at)))) [[likely]]
      return at + static_cast<unsigned>(std::countr_zero(bits));
  }
  if (at >= text.size()) return text.size();
  return std::min(text.size(), at + std::countr_zero(bits_of(compare(last_lanes(text, at)))));
}

/// As `==`, but without the call that costs more than the work on a short text.
[[gnu::always_inline]] inline bool are_same_words(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  const auto differ = [&]<class Word>(Word one, size_t at) {
    Word other{};
    std::memcpy(&one, a.data() + at, sizeof one);
    std::memcpy(&other, b.data() + at, sizeof other);
    return one != other;
  };
  if (a.size() < 4) return std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) { return x == y; });
  if (a.size() < 8) return !differ(uint32_t{}, 0) && !differ(uint32_t{}, a.size() - 4);
  for (size_t at = 0; at + 8 < a.size(); at += 8) {
    if (differ(uint64_t{}, at)) return false;
  }
  return !differ(uint64_t{}, a.size() - 8);
}

}  // namespace v3d
