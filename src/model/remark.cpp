#include "model/remark.h"

#include <array>
#include <charconv>
#include <tuple>

namespace v3d {

std::strong_ordering Remark::operator<=>(const Remark& other) const {
  return std::tie(topic, details) <=> std::tie(other.topic, other.details);
}

std::string rounded(double measure, int digits) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), measure, std::chars_format::general, digits).ptr};
}

}  // namespace v3d
