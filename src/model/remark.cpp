#include "model/remark.h"

#include <fmt/format.h>

#include <tuple>

namespace v3d {

std::strong_ordering Remark::operator<=>(const Remark& other) const {
  return std::tie(topic, details) <=> std::tie(other.topic, other.details);
}

std::string rounded(double measure, int digits) { return fmt::format("{:.{}g}", measure, digits); }

}  // namespace v3d
