#include "model/format.h"

#include <algorithm>

namespace v3d {

bool Format::has_extension(std::string_view extension) const {
  return !extension.empty() && std::ranges::count(extensions, extension) > 0;
}

const Format& Format::of_repair() const { return repaired_as.empty() ? *this : format_named(repaired_as); }

const Format& format_named(std::string_view name) {
  const std::span<const Format> formats = all_formats();
  const auto found = std::ranges::find(formats, name, &Format::name);
  return found == formats.end() ? unknown_format : *found;
}

const Format& format_with_extension(std::string_view extension) {
  const std::span<const Format> formats = all_formats();
  const auto found = std::ranges::find_if(formats, [&](const Format& row) { return row.has_extension(extension); });
  return found == formats.end() ? unknown_format : *found;
}

std::string names_of_formats(const std::function<bool(const Format&)>& is_meant) {
  std::string names;
  for (const Format& format : all_formats()) {
    if (is_meant(format)) names.append(names.empty() ? "" : ", ").append(format.name);
  }
  return names.replace(names.rfind(','), 1, " or");
}

}  // namespace v3d
