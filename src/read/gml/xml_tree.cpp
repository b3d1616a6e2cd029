#include "read/gml/xml_tree.h"

#include <fmt/format.h>

#include <algorithm>

#include "read/gml/xml_parsers.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Of a long text they are counted, since a list that grows needs three times its size for a moment.
size_t room_for_elements(std::string_view text) {
  constexpr size_t usual_element_size = 48;
  constexpr size_t long_text = size_t{32} << 20;
  if (text.size() < long_text) return text.size() / usual_element_size + 4;
  size_t count = 0;
  for (size_t at = text.find('<'); at < text.size() - 1; at = text.find('<', at + 1))
    count += static_cast<size_t>(text[at + 1] != '/');
  return count;
}

uint64_t hash_of_own_id(std::string_view id) {
  uint64_t hash = id.size();
  for (size_t at = 0; at < id.size(); at += lane_count) {
    // The last lanes overlap those before them, rather than reach past the end.
    const auto [one, other] = std::bit_cast<std::array<uint64_t, 2>>(
        lanes_at(id, id.size() < lane_count ? 0 : std::min(at, id.size() - lane_count)));
    hash = hash_of(hash_of(hash, one), other);
  }
  return hash_of(hash, 0);
}

}  // namespace

void Element::throw_not_only_text() const {
  throw_corrupt(fmt::format("expected only text in {}", in_quotes(name)), offset);
}

XmlTree::XmlTree(std::string_view document, Extent extent, const XmlScope& scope, bool shortcuts) {
  const std::string_view text = slice(document, extent);
  elements_.reserve(room_for_elements(text));
  if (shortcuts) {
    if (ElementBuilder builder(elements_, store_, scope); scan_plain_xml(text, extent.begin, builder)) return;
    elements_.clear();
    store_.release();
  }
  ElementBuilder builder(elements_, store_, scope);
  parse_xml(text, extent.begin, builder);
}

const Element* XmlTree::find(std::string_view id) {
  const auto slot = [&](std::string_view key) -> Index& {
    return ids_->slot(hash_of_own_id(key), [&](Index i) { return are_same_words(elements_[i].id(), key); });
  };
  if (!ids_) {
    std::vector<Index> named;
    for (Index i = 0; i < elements_.size(); ++i) {
      if (!elements_[i].id().empty()) named.push_back(i);
    }
    ids_.emplace(named.size());
    for (auto i = named.rbegin(); i != named.rend(); ++i) slot(elements_[*i].id()) = *i;
  }
  const Index found = slot(id);
  return found == no_index ? nullptr : &elements_[found];
}

}  // namespace v3d
