#include "rewrite/gml/target.h"

#include <algorithm>

namespace v3d::gml {
namespace {

/// With a '#' unless the link that it is modelled on has none.
std::string link_like(std::string_view model, std::string_view id) {
  return std::string(model.find('#') == std::string_view::npos ? "" : "#").append(id);
}

}  // namespace

AppearanceTarget::AppearanceTarget(Workspace& workspace, Offset offset)
    : workspace_(workspace), frame_(&workspace.read(workspace.text(), offset, std::make_shared<XmlScope>())) {
  for_each_node(*frame_, [&](const XmlNode& node) {
    if (node.name == "target" && target_ == nullptr) target_ = &node;
    if (node.name == "TexCoordList") list_ = &node;
    const XmlNode* linked = node.is_link() ? workspace.locate(node) : nullptr;
    if (linked != nullptr && linked->name == "TexCoordList") std::tie(link_, list_) = std::pair{&node, linked};
  });
  if (target_ == nullptr) throw_corrupt("the XML that would have to change is not well-formed", offset);
  const std::string_view uri = attribute_in(target_->open, "uri");
  surface_ = id_named(uri.empty() ? target_->text() : std::string(uri));
  is_parameterized_ = !uri.empty() || target_->parent != frame_;
  if (list_ == nullptr) return;
  // In CityGML 3.0 the rings follow all the coordinates, in the same order.
  std::deque<const XmlNode*> awaiting_ring;
  for (const XmlNode* child : list_->children) {
    const std::string_view ring = attribute_in(child->open, "ring");
    if (child->name == "textureCoordinates" && !ring.empty()) {
      entries_.emplace(id_named(ring), TexturedRing{child, nullptr});
    } else if (child->name == "textureCoordinates") {
      awaiting_ring.push_back(child);
    } else if (child->name == "ring" && !awaiting_ring.empty()) {
      entries_.emplace(id_named(child->text()), TexturedRing{awaiting_ring.front(), child});
      awaiting_ring.pop_front();
    }
  }
}

TextureWords AppearanceTarget::coordinates_of(std::string_view ring) const {
  const auto entry = entries_.find(ring);
  return entry == entries_.end() ? TextureWords() : words_of(*entry->second.coordinates);
}

void AppearanceTarget::add_entry(XmlNode& list, std::string_view ring, const std::string& coordinates) {
  const TexturedRing& model = entries_.begin()->second;
  const auto add = [&](const XmlNode& like, auto comes_before) -> XmlNode& {
    XmlNode& added = workspace_.shallow_copy(like);
    list.insert(list.after_last(comes_before), added);
    return added;
  };
  XmlNode& numbers = add(*model.coordinates, [](const XmlNode* child) {
    return child->name == "textureCoordinates" || child->name == "name" || child->name == "description";
  });
  workspace_.set_text(numbers, coordinates);
  if (model.ring == nullptr)
    return workspace_.set(numbers, "ring", link_like(attribute_in(numbers.open, "ring"), ring));
  XmlNode& name = add(
      *model.ring, [](const XmlNode* child) { return child->name == "ring" || child->name == "textureCoordinates"; });
  workspace_.set_text(name, link_like(name.tail, ring));
}

void AppearanceTarget::set_ring(std::string_view ring, const std::string& coordinates) {
  if (!entries_.contains(ring)) return add_entry(*list_->live, ring, coordinates);
  for (auto [entry, last] = entries_.equal_range(ring); entry != last; ++entry)
    workspace_.set_text(*entry->second.coordinates->live, coordinates);
}

void AppearanceTarget::remove_ring(std::string_view ring) {
  if (!entries_.contains(ring)) return;
  for (auto [entry, last] = entries_.equal_range(ring); entry != last; ++entry) {
    list_->live->remove(*entry->second.coordinates->live);
    if (entry->second.ring != nullptr) list_->live->remove(*entry->second.ring->live);
  }
  if (list_->live->child("textureCoordinates") == nullptr) remove();
}

void AppearanceTarget::remove() {
  frame_->live->remove(*frame_->children[0]->live);
  has_gone_ = true;
}

XmlNode& AppearanceTarget::copy_of(const XmlNode& node, std::string_view surface, const Rings& rings) {
  XmlNode& copy = workspace_.shallow_copy(node);
  if (!copy.id.empty()) workspace_.give_id(copy);
  if (&node == target_) {
    const std::string_view uri = attribute_in(node.open, "uri");
    if (uri.empty()) {
      workspace_.set_text(copy, link_like(node.tail, surface));
    } else {
      workspace_.set(copy, "uri", link_like(uri, surface));
    }
  }
  if (&node == link_) {
    workspace_.erase(copy, "href");
    copy.append(copy_of(*list_, surface, rings));
  }
  for (const XmlNode* child : node.children) {
    if (&node != list_ || (child->name != "textureCoordinates" && child->name != "ring"))
      copy.append(copy_of(*child, surface, rings));
  }
  for (const auto& [ring, coordinates] : std::span(rings).first(&node == list_ ? rings.size() : 0))
    add_entry(copy, ring, coordinates);
  return copy;
}

void AppearanceTarget::add_copy(std::string_view surface, const Rings& rings) {
  frame_->live->append(copy_of(*frame_->children[0], surface, rings));
}

void AppearanceTarget::require_no_loose_link(const std::function<bool(Offset)>& has_gone) const {
  for_each_node(*frame_, [&](const XmlNode& node) {
    // A link to all of it would have to be repeated for each copy too.
    const bool is_at_risk = has_gone_ || (node.name == "TextureAssociation" && frame_->live->children.size() > 1);
    if (is_at_risk && !std::ranges::all_of(workspace_.index().far_links_to(node.id), has_gone))
      throw_unsupported("another texture links to the parameters that would change", node.extent.begin);
  });
}

}  // namespace v3d::gml
