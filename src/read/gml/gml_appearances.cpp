#include "read/gml/gml_appearances.h"

#include <algorithm>
#include <deque>

#include "read/gml/gml_links.h"

namespace v3d {

GmlAppearances::GmlAppearances(const Source& source) : source_(source) {
  try {
    scan();
  } catch (const Failure&) {
    // The reader reports where the document breaks off. The appearances before that are good.
  }
  std::ranges::stable_sort(entries_, {}, &Entry::id);
}

void GmlAppearances::scan() {
  const std::string_view text = source_.text();
  bool is_in_appearance = false;
  // Up to CityGML 2.0, coordinates name their ring. In 3.0 the rings follow all the coordinates, in the same order.
  std::deque<Offset> awaiting_ring;
  for (auto tag = next_tag(text, 0); tag; tag = next_tag(text, tag->end())) {
    const std::string_view name = local_part(tag->name);
    if (name == "Appearance") {
      is_in_appearance = tag->kind == Tag::Kind::opening;
      if (is_in_appearance) themes_.emplace_back();
    }
    if (!is_in_appearance || tag->kind == Tag::Kind::closing) continue;
    const auto content = [&] { return text.substr(tag->end(), text.find('<', tag->end()) - tag->end()); };
    const auto add = [&](std::string_view link, Offset element) {
      entries_.push_back({linked_id(link), element, static_cast<Index>(themes_.size() - 1)});
    };
    if (name == "theme") {
      themes_.back() = content();
    } else if (name == "target") {
      const std::string_view uri = attribute_in(tag->text, "uri");
      add(uri.empty() ? content() : uri, tag->begin);
    } else if (name == "TexCoordList") {
      awaiting_ring.clear();
    } else if (name == "textureCoordinates") {
      const std::string_view ring = attribute_in(tag->text, "ring");
      ring.empty() ? awaiting_ring.push_back(tag->begin) : add(ring, tag->begin);
    } else if (name == "ring" && !awaiting_ring.empty()) {
      add(content(), awaiting_ring.front());
      awaiting_ring.pop_front();
    }
  }
}

std::vector<Styling> GmlAppearances::of(std::string_view id) const {
  std::vector<Styling> found;
  if (id.empty()) return found;
  for (const Entry& entry : std::span(std::ranges::lower_bound(entries_, id, {}, &Entry::id),
                                      std::ranges::upper_bound(entries_, id, {}, &Entry::id)))
    found.push_back({source_.decode(themes_[entry.theme]), extent_of_element(source_.text(), entry.element)});
  return found;
}

}  // namespace v3d
