#include "model/remark.h"

#include <array>
#include <charconv>

namespace v3d {

std::string rounded(double measure) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), measure, std::chars_format::general, 4).ptr};
}

}  // namespace v3d
