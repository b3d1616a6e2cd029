#pragma once

#include "read/gml/xml_scan.h"
#include "read/source/source.h"

namespace v3d {

/// Calls `visit` with each tag in a stretch of a document, and lets go of the pages that it has passed.
template <class Visit>
void sweep_tags(const Source& source, Extent stretch, const Visit& visit) {
  constexpr Offset resident = Offset{16} << 20;
  const std::string_view text = source.text().substr(0, stretch.end);
  Offset at = stretch.begin;
  while (const auto tag = next_tag(text, at)) {
    if (at / resident != tag->end() / resident) source.release_pages();
    at = tag->end();
    visit(*tag);
  }
}

/// Up to the next markup.
inline std::string_view text_after(std::string_view text, const Tag& tag) {
  return text.substr(tag.end(), text.find('<', tag.end()) - tag.end());
}

}  // namespace v3d
