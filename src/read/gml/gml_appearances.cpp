#include "read/gml/gml_appearances.h"

#include <algorithm>

#include "model/equal_run.h"
#include "read/gml/gml_href.h"
#include "read/gml/xml_sweep.h"

namespace v3d {

GmlAppearances::GmlAppearances(const Source& source) : source_(source) {
  try {
    scan();
  } catch (const Failure&) {
    // The reader reports where the document breaks off. The appearances before that are good.
  }
  std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair{entry.hash, entry.element}; });
}

void GmlAppearances::scan() {
  const std::string_view text = source_.text();
  bool is_in_appearance = false;
  // Up to CityGML 2.0, coordinates name their ring. In 3.0 the rings follow all the coordinates, in the same order.
  std::deque<Offset> awaiting_ring;
  sweep_tags(source_, {0, text.size()}, [&](const Tag& tag) {
    const std::string_view name = local_part(tag.name);
    if (name == "Appearance") {
      is_in_appearance = tag.kind == Tag::Kind::opening;
      if (is_in_appearance) themes_.emplace_back(tag.begin, std::string_view());
    }
    if (!is_in_appearance || tag.kind == Tag::Kind::closing) return;
    const auto content = [&] { return text_after(text, tag); };
    const auto add = [&](std::string_view link, Offset element) {
      entries_.push_back({std::hash<std::string_view>{}(linked_id(link)), element});
    };
    if (name == "theme") {
      themes_.back().second = content();
    } else if (name == "target") {
      const std::string_view uri = attribute_in(tag.text, "uri");
      add(uri.empty() ? content() : uri, tag.begin);
    } else if (name == "TexCoordList") {
      awaiting_ring.clear();
    } else if (name == "textureCoordinates") {
      const std::string_view ring = attribute_in(tag.text, "ring");
      ring.empty() ? awaiting_ring.push_back(tag.begin) : add(ring, tag.begin);
    } else if (name == "ring" && !awaiting_ring.empty()) {
      add(content(), awaiting_ring.front());
      awaiting_ring.pop_front();
    }
  });
}

std::vector<Styling> GmlAppearances::of(std::string_view id) const {
  std::vector<Styling> found;
  if (id.empty()) return found;
  for (const Entry& entry : equal_run(entries_, std::hash<std::string_view>{}(id), &Entry::hash)) {
    const auto next =
        std::ranges::upper_bound(themes_, entry.element, {}, [](const auto& theme) { return theme.first; });
    found.push_back({source_.decode(std::prev(next)->second), extent_of_element(source_.text(), entry.element)});
  }
  return found;
}

}  // namespace v3d
