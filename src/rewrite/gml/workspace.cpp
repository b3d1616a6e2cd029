#include "rewrite/gml/workspace.h"

#include <charconv>

#include "model/index_table.h"

namespace v3d::gml {
namespace {

/// The same on every system, which std::hash is not.
uint64_t digest(std::string_view text, uint64_t state) {
  for (size_t at = 0; at < text.size(); at += sizeof(uint64_t)) {
    uint64_t word = 0;
    text.copy(reinterpret_cast<char*>(&word), sizeof word, at);
    state = v3d::hash_of(state, word);
  }
  return state;
}

/// From the member's text too, so that the tiles of a city get different ids.
std::string unused_stem(std::string_view member, Offset anchor, const DocumentIndex& index) {
  uint64_t state = digest(member, 0xcbf29ce484222325);
  std::string stem;
  do {
    state = digest(std::to_string(anchor), state);
    std::array<char, 16> digits{};
    stem = std::string(fresh_prefix).append(digits.begin(), std::to_chars(digits.begin(), digits.end(), state, 36).ptr);
  } while (index.has_stem(stem += '_'));
  return stem;
}

}  // namespace

std::string_view gml_uri_at(const XmlNode& node) {
  if (node.space == XmlNamespace::gml && !node.uri().ends_with("/tin")) return node.uri();
  const bool is_new = node.space != XmlNamespace::citygml;
  return is_new ? "http://www.opengis.net/gml/3.2" : "http://www.opengis.net/gml";
}

Workspace::Workspace(GmlLibrary& library, const DocumentIndex& index, Offset anchor)
    : library_(library), index_(index), anchor_(anchor), frame_(&frame_around(anchor)) {
  for_each_node(*frame_, [&](const XmlNode& node) {
    if (!node.id.empty()) by_id_.emplace(node.id, &node);
    if (node.is_link()) linked_ids_.insert(id_named_by(node));
  });
}

const XmlNode& Workspace::frame_around(Offset offset) {
  const DocumentIndex::FeatureMember& member = index_.member_at(offset);
  const XmlNode*& frame = frames_[member.extent.begin];
  if (frame == nullptr) frame = &read(text(), member.extent.begin, member.scope);
  return *frame;
}

const XmlNode& Workspace::at(Offset offset) {
  for (const XmlNode* node = &frame_around(offset);;) {
    const auto inner =
        std::ranges::upper_bound(node->children, offset, {}, [](const XmlNode* one) { return one->extent.end; });
    if (inner == node->children.end() || (*inner)->extent.begin > offset)
      throw_unsupported("some of its geometry stands outside the members of the document", offset);
    node = *inner;
    if (node->extent.begin == offset) return *node;
  }
}

const XmlNode* Workspace::own(std::string_view id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? nullptr : found->second;
}

std::string_view Workspace::id_named_by(const XmlNode& link) {
  return link.href.find('%') == std::string_view::npos ? linked_id(link.href) : keep(id_named(link.href));
}

const XmlNode* Workspace::follow(const XmlNode& link) {
  if (leads_to_other_file(link.href, library_.source().name())) return nullptr;
  if (const XmlNode* found = own(id_named_by(link))) return found;
  if (const XmlNode* found = own(linked_id(link.href))) return found;
  const auto target = library_.find(without_references(link.href));
  return target ? &at(target->extent.begin) : nullptr;
}

const XmlNode* Workspace::locate(const XmlNode& link) {
  const auto target = library_.find(without_references(link.href));
  return target ? read(text(), target->extent.begin, target->scope).children[0] : nullptr;
}

std::vector<const XmlNode*> Workspace::values_of(const XmlNode& property) {
  if (!property.is_link()) return {property.children.begin(), property.children.end()};
  const XmlNode* target = follow(property);
  return {target == nullptr ? 0U : 1U, target};
}

std::vector<std::string_view> Workspace::far_users_of(const XmlNode& node) const {
  std::vector<std::string_view> names;
  for (const Offset offset : index_.far_links_to(node.id)) {
    if (const auto tag = next_tag(text(), offset); tag && own(node.id) == &node) names.push_back(local_part(tag->name));
  }
  return names;
}

bool Workspace::is_linked(const XmlNode& node) const {
  return !node.id.empty() && (linked_ids_.contains(node.id) || !far_users_of(node).empty());
}

void Workspace::set_id(XmlNode& node, std::string_view id) { set(node, "id", id, gml_uri_at(node), "gml"); }

void Workspace::give_id(XmlNode& node) {
  if (stem_.empty()) stem_ = unused_stem(slice(text(), frame_->extent), anchor_, index_);
  set_id(node, stem_ + std::to_string(++fresh_ids_));
}

void Workspace::renew_ids(XmlNode& node) {
  for_each_node(node, [&](XmlNode& inner) {
    if (!inner.id.empty()) give_id(inner);
  });
}

void Workspace::link(XmlNode& property, XmlNode& target) {
  const bool is_shadowed = target.was != nullptr && target.id == target.was->id && own(target.id) != target.was;
  if (target.id.empty() || (is_shadowed && is_own(*target.was))) give_id(target);
  if (!property.href.empty() && (linked_id(property.href) == target.id || id_named_by(property) == target.id)) return;
  set(property, "href", std::string("#").append(target.id), "http://www.w3.org/1999/xlink", "xlink");
}

}  // namespace v3d::gml
