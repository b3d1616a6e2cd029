#pragma once

#include <cstdint>
#include <string_view>

namespace v3d {

/// A byte position in the input's text.
using Offset = uint64_t;
constexpr Offset no_offset = ~Offset{0};

/// A stretch of the input's text.
struct Extent {
  Offset begin = 0;
  Offset end = 0;

  [[nodiscard]] bool empty() const { return begin == end; }
  bool operator==(const Extent&) const = default;
};

inline std::string_view slice(std::string_view text, Extent extent) {
  return text.substr(extent.begin, extent.end - extent.begin);
}

}  // namespace v3d
