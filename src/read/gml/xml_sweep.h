#pragma once

#include "read/gml/xml_scan.h"
#include "read/source/source.h"

namespace v3d {

/// Calls `visit` with the tags in a stretch of a document, and lets go of the pages that it has passed. Before each,
/// `skip(text, at)` says from where to look for it.
template <class Visit, class Skip>
void sweep_tags(const Source& source, Extent stretch, const Visit& visit, const Skip& skip) {
  const std::string_view text = source.text().substr(0, stretch.end);
  Offset at = stretch.begin;
  while (const auto tag = next_tag(text, skip(text, at))) {
    if (is_time_to_release(at, tag->end())) source.release_pages();
    at = tag->end();
    visit(*tag);
  }
}

/// The same with each tag.
template <class Visit>
void sweep_tags(const Source& source, Extent stretch, const Visit& visit) {
  sweep_tags(source, stretch, visit, [](std::string_view /*text*/, Offset at) { return at; });
}

/// Up to the next markup.
inline std::string_view text_after(std::string_view text, const Tag& tag) {
  return text.substr(tag.end(), text.find('<', tag.end()) - tag.end());
}

}  // namespace v3d
