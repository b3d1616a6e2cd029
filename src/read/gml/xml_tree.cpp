#include "read/gml/xml_tree.h"

#include <algorithm>

#include "model/limits.h"
#include "say/gml.h"
#include "system/encoding.h"

namespace v3d {

std::string_view Element::text(std::string& buffer) const {
  const pugi::xml_node first = node.first_child();
  if (first.empty()) return node.value();
  buffer = node.value();
  for (pugi::xml_node piece = first; !piece.empty(); piece = piece.next_sibling()) {
    if (piece.type() == pugi::node_element) throw_corrupt(say::not_only_text(in_quotes(name)), offset);
    buffer += piece.value();
  }
  return buffer;
}

XmlTree::XmlTree(std::string_view text, Extent extent, const XmlScope& scope)
    : buffer_(text.substr(extent.begin, extent.end - extent.begin)), base_(extent.begin), scope_(scope) {
  // pugixml expands character references and the five predefined entities, and no others. Space between two
  // comments may part two numbers, so it is kept where there may be such.
  unsigned options = pugi::parse_cdata | pugi::parse_escapes | pugi::parse_embed_pcdata;
  if (buffer_.find('!') != std::string::npos) options |= pugi::parse_ws_pcdata;
  const pugi::xml_parse_result result =
      document_.load_buffer_inplace(buffer_.data(), buffer_.size(), options, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) throw_corrupt(say::malformed_xml(result.description()), base_ + result.offset);
  constexpr size_t usual_element_size = 64;
  elements_.reserve(buffer_.size() / usual_element_size + 4);
  const Element outside{.node = {},
                        .name = {},
                        .id = {},
                        .href = {},
                        .srs_name = scope.srs_name,
                        .dimension = static_cast<uint8_t>(scope.dimension)};
  add(document_.document_element(), &outside, 1);
}

void XmlTree::add(pugi::xml_node node, const Element* parent, size_t depth) {
  const std::string_view name = node.name();
  const Offset offset = base_ + (name.data() - buffer_.data()) - 1;
  if (depth > limits::nesting) throw_corrupt(say::xml_too_deep(limits::nesting), offset);
  const size_t index = elements_.size();
  const size_t bindings = scope_.bindings.size();
  Element element{node, local_part(name), {}, {}, parent->srs_name, offset, 1, parent->dimension};
  if (!node.first_attribute().empty()) read_attributes(element);
  element.space = namespace_of(name, element.name);
  if (element.space == XmlNamespace::undeclared) throw_corrupt(say::undeclared_prefix(in_quotes(name)), offset);
  if (element.space == XmlNamespace::unknown_citygml)
    throw_unsupported(say::element_of_other_version(in_quotes(name)), offset);
  element.kind = gml_kind(element.name, element.space);
  elements_.push_back(element);
  for (pugi::xml_node child = node.first_child(); !child.empty(); child = child.next_sibling()) {
    if (child.type() != pugi::node_element) continue;
    const size_t first = elements_.size();
    add(child, &element, depth + 1);
    // The CRS of a feature's envelope is the default for its geometry.
    const Element& added = elements_[first];
    if (added.space == XmlNamespace::gml && added.size > 1 && added.name == "boundedBy")
      element.srs_name = added.first_child()->srs_name;
  }
  elements_[index].size = static_cast<Index>(elements_.size() - index);
  if (scope_.bindings.size() == bindings) return;
  scope_.bindings.resize(bindings);
  last_prefix_.reset();
}

// Most elements have the prefix of the one before, and a file may declare dozens.
XmlNamespace XmlTree::namespace_of(std::string_view name, std::string_view local) {
  const std::string_view prefix = name.substr(0, name.size() - local.size());
  if (!last_prefix_ || !std::ranges::equal(*last_prefix_, prefix, std::equal_to{})) {
    last_prefix_ = prefix;
    last_space_ = scope_.namespace_of(name);
  }
  return last_space_;
}

// Any attribute called id or href counts, whatever its namespace: no other reading of one would help a user.
void XmlTree::read_attributes(Element& element) {
  for (pugi::xml_attribute attribute = element.node.first_attribute(); !attribute.empty();
       attribute = attribute.next_attribute()) {
    const std::string_view name = attribute.name();
    const std::string_view local = local_part(name);
    if (declares_namespace(name)) {
      scope_.bind(name, attribute.value());
      last_prefix_.reset();
    } else if (local == "id" || name == "fid") {
      if (element.id.empty() || local != name) element.id = attribute.value();
    } else if (local == "href") {
      element.href = attribute.value();
    } else if (name == "srsName") {
      element.srs_name = attribute.value();
    } else if (name == "srsDimension") {
      element.dimension = dimension_named(attribute.value());
    }
  }
}

const Element* XmlTree::find(std::string_view id) {
  const auto slot = [&](std::string_view key) -> Index& {
    return ids_->slot(std::hash<std::string_view>{}(key), [&](Index i) { return elements_[i].id == key; });
  };
  if (!ids_) {
    ids_.emplace(std::ranges::count_if(elements_, [](const Element& element) { return !element.id.empty(); }));
    for (auto i = static_cast<Index>(elements_.size()); i-- > 0;) {
      if (!elements_[i].id.empty()) slot(elements_[i].id) = i;
    }
  }
  const Index found = slot(id);
  return found == no_index ? nullptr : &elements_[found];
}

}  // namespace v3d
