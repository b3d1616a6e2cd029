#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace v3d {

/// The number stored at `at` in the given byte order.
template <class T>
T load(const char* at, std::endian order = std::endian::little) {
  std::array<char, sizeof(T)> bytes{};
  std::memcpy(bytes.data(), at, sizeof(T));
  if (order != std::endian::native) std::ranges::reverse(bytes);
  return std::bit_cast<T>(bytes);
}

}  // namespace v3d
