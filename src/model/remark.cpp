#include "model/remark.h"

#include <array>
#include <charconv>
#include <tuple>

namespace v3d {
namespace {

Remark remark_of(std::string_view text) { return quotation(text); }
Remark remark_of(std::integral auto number) { return quotation(std::to_string(number)); }
Remark remark_of(double measure) { return quotation(rounded(measure)); }
Remark remark_of(Phrase phrase) { return phrase; }
Remark remark_of(const Remark* inner) { return *inner; }

}  // namespace

std::strong_ordering Remark::operator<=>(const Remark& other) const {
  return std::tie(topic, text, details) <=> std::tie(other.topic, other.text, other.details);
}

std::string rounded(double measure, int digits) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), measure, std::chars_format::general, digits).ptr};
}

Remark Detail::remark() const {
  return std::visit([](auto value) { return remark_of(value); }, value_);
}

Remark filled(Topic topic, std::initializer_list<Detail> details) {
  Remark remark{topic};
  remark.details.reserve(details.size());
  for (const Detail& detail : details) remark.details.push_back(detail.remark());
  return remark;
}

}  // namespace v3d
