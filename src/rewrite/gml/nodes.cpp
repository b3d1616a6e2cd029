#include "rewrite/gml/nodes.h"

#include <algorithm>

#include "model/limits.h"

namespace v3d::gml {
namespace {

/// Derives the rest from its first tag, which has this name.
void describe(XmlNode& node, std::string_view name) {
  node.name = local_part(name);
  node.space = node.scope->namespace_of(name);
  node.kind = gml_kind(node.name, node.space);
  const bool has_attributes = node.open.size() > name.size() + 3;
  node.id = has_attributes ? id_attribute_in(node.open) : std::string_view();
  node.href = has_attributes ? attribute_in(node.open, "href") : std::string_view();
}

/// Reads on to the closing tag of a ring or MultiCurve, if there is nothing but bare tags and text before that.
bool fold(XmlNode& node, std::string_view text) {
  if (node.kind != GmlKind::linear_ring && node.name != "MultiCurve") return false;
  const size_t name = text.find(node.name, node.extent.end);
  const std::optional<Tag> closing = next_tag(text, text.rfind('<', name));
  if (!closing || closing->kind != Tag::Kind::closing || closing->name != node.full_name()) return false;
  const std::string_view content = slice(text, {node.extent.end, closing->begin});
  if (std::ranges::any_of(std::array{'=', '!', '?'}, [&](char c) { return content.find(c) != content.npos; }))
    return false;
  node.tail = content;
  node.close = closing->text;
  node.extent.end = closing->end();
  node.folded = &node;
  return true;
}

}  // namespace

std::string_view uri_of(const XmlScope& scope, std::string_view prefix) {
  const auto binding = std::find_if(scope.bindings.rbegin(), scope.bindings.rend(),
                                    [&](const XmlScope::Binding& one) { return one.prefix == prefix; });
  return binding == scope.bindings.rend() ? std::string_view() : binding->uri;
}

std::string_view prefix_of(std::string_view name) {
  const size_t colon = name.find(':');
  return name.substr(0, colon == std::string_view::npos ? 0 : colon);
}

std::string_view space_ending(std::string_view text) {
  return {std::find_if_not(text.rbegin(), text.rend(), [](char c) { return is_xml_space(c); }).base(), text.end()};
}

std::string_view XmlNode::full_name() const {
  return open.empty() ? open : std::string_view(open.data() + 1, name.data() + name.size());
}

std::string_view XmlNode::uri() const { return uri_of(*scope, prefix_of(full_name())); }

std::string XmlNode::text() const {
  std::string plain;
  std::string_view rest = tail;
  for (size_t at = 0; (at = rest.find('<')) != std::string_view::npos;) {
    plain += rest.substr(0, at);
    rest.remove_prefix(at);
    constexpr std::string_view data = "<![CDATA[";
    const std::string_view ending = rest.starts_with(data) ? "]]>" : rest.starts_with("<?") ? "?>" : "-->";
    const size_t end = std::min(rest.find(ending), rest.size());
    if (rest.starts_with(data)) plain += rest.substr(data.size(), end - data.size());
    rest.remove_prefix(std::min(end + ending.size(), rest.size()));
  }
  return plain += rest;
}

XmlNode* XmlNode::child(std::string_view wanted) const {
  const auto found = std::ranges::find(children, wanted, &XmlNode::name);
  return found == children.end() ? nullptr : *found;
}

void XmlNode::insert(size_t position, XmlNode& node) {
  children.insert(children.begin() + static_cast<std::ptrdiff_t>(position), &node);
  node.parent = this;
}

void XmlNode::remove_if(const std::function<bool(const XmlNode&)>& is_meant) {
  const auto gone =
      std::remove_if(children.begin(), children.end(), [&](const XmlNode* one) { return is_meant(*one); });
  children.erase(gone, children.end());
}

size_t XmlNode::position_of(const XmlNode& node) const {
  const auto found = std::ranges::find(children, &node);
  REQUIRE(found != children.end());
  return found - children.begin();
}

void XmlNodes::unfold(const XmlNode& node) {
  if (node.folded == nullptr) return;
  XmlNode& was = *node.folded;
  const std::string_view text(was.open.data() - was.extent.begin, was.extent.end);
  const XmlNode& whole = *read(text, was.extent.begin, was.parent->scope, false).children[0];
  for (XmlNode* child : whole.children) {
    was.append(*child);
    was.live->append(*child->live);
  }
  was.tail = was.live->tail = whole.tail;
  was.folded = was.live->folded = nullptr;
}

const XmlNode& XmlNodes::read(std::string_view text, Offset begin, const ScopePtr& scope, bool folds) {
  Offset at = begin - space_ending(text.substr(0, begin)).size();
  XmlNode& frame = nodes_.emplace_back(XmlNode{.scope = scope, .extent = {at, at}});
  XmlNode* open = &frame;
  size_t depth = 0;
  do {
    const auto tag = next_tag(text, at);
    const bool closes = tag && tag->kind == Tag::Kind::closing;
    if (!tag || (closes && tag->name != open->full_name()) || depth > limits::nesting)
      throw_corrupt("the XML that would have to change is not well-formed", at);
    const std::string_view before = slice(text, {at, tag->begin});
    at = tag->end();
    if (closes) {
      open->tail = before;
      open->close = tag->text;
      open->extent.end = at;
      open = open->parent;
      --depth;
      continue;
    }
    XmlNode& node = nodes_.emplace_back(XmlNode{
        .open = tag->text, .lead = before, .scope = scope_inside(open->scope, *tag), .extent = {tag->begin, at}});
    describe(node, tag->name);
    open->append(node);
    if (open->name == "boundedBy" && is_envelope(node.name))
      open->parent->scope = scope_after_envelope(open->parent->scope, *tag);
    if (tag->kind == Tag::Kind::empty || (folds && fold(node, text))) {
      at = node.extent.end;
      continue;
    }
    open = &node;
    ++depth;
  } while (depth > 0);
  frame.extent.end = at;
  twin_of(frame);
  return frame;
}

XmlNode& XmlNodes::twin_of(XmlNode& node) {
  XmlNode& twin = nodes_.emplace_back(node);
  twin.was = &node;
  node.live = &twin;
  for (XmlNode*& child : twin.children) (child = &twin_of(*child))->parent = &twin;
  return twin;
}

std::string XmlNodes::name_in(XmlNode& node, std::string_view uri, std::string_view prefix, std::string_view name,
                              bool needs_prefix) {
  for (const XmlScope::Binding& binding : node.scope->bindings) {
    if (uri_of(*node.scope, binding.prefix) != uri) continue;
    if (!binding.prefix.empty()) return std::string(binding.prefix).append(":").append(name);
    if (!needs_prefix) return std::string(name);
  }
  std::string unused(prefix);
  while (!uri_of(*node.scope, unused).empty()) unused += '_';
  const auto wider = std::make_shared<XmlScope>(*node.scope);
  wider->bind(keep("xmlns:" + unused), keep(std::string(uri)));
  node.scope = wider;
  return unused.append(":").append(name);
}

void XmlNodes::retag(XmlNode& node, std::string tag) {
  node.open = keep(std::move(tag));
  describe(node, {node.open.begin() + 1, std::ranges::find_if(node.open, ends_name)});
}

XmlNode& XmlNodes::make(const XmlNode& like, std::string_view name) {
  XmlNode& node = nodes_.emplace_back(XmlNode{.scope = like.scope});
  const std::string_view full = like.full_name();
  retag(node, std::string("<").append(full.substr(0, full.size() - like.name.size())).append(name) + "/>");
  return node;
}

XmlNode& XmlNodes::make(const XmlNode& near, std::string_view uri, std::string_view prefix, std::string_view name) {
  XmlNode& node = nodes_.emplace_back(XmlNode{.scope = near.scope});
  retag(node, "<" + name_in(node, uri, prefix, name, false) + "/>");
  return node;
}

XmlNode& XmlNodes::shallow_copy(const XmlNode& model) {
  unfold(model);
  XmlNode& node = nodes_.emplace_back(XmlNode{.open = model.open, .close = model.close, .scope = model.scope});
  if (model.children.empty()) node.tail = model.tail;
  node.starts_line = starts_line(model);
  describe(node, model.full_name());
  return node;
}

XmlNode& XmlNodes::deep_copy(const XmlNode& model) {
  XmlNode& node = shallow_copy(model);
  for (const XmlNode* child : model.children) node.append(deep_copy(*child));
  return node;
}

void XmlNodes::rename(XmlNode& node, std::string_view name) {
  const size_t end = 1 + node.full_name().size();
  retag(node, std::string(node.open).replace(end - node.name.size(), node.name.size(), name));
  if (!node.close.empty()) node.close = keep(std::string("</").append(node.full_name()) + ">");
}

void XmlNodes::make_one_tag(XmlNode& node) {
  if (!node.close.empty()) retag(node, std::string(node.open).insert(node.open.size() - 1, "/"));
  node.close = node.tail = {};
}

void XmlNodes::set(XmlNode& node, std::string_view name, std::string_view value, std::string_view uri,
                   std::string_view prefix) {
  const std::string_view old = name == "id" ? node.id : attribute_in(node.open, name);
  std::string tag(node.open);
  if (old.data() != nullptr)
    return retag(node, std::move(tag.replace(old.data() - node.open.data(), old.size(), value)));
  const std::string full = uri.empty() ? std::string(name) : name_in(node, uri, prefix, name, true);
  retag(node, std::move(tag.insert(1 + node.full_name().size(), (" " + full + "=\"").append(value) + '"')));
}

void XmlNodes::erase_where(XmlNode& node, const std::function<bool(std::string_view)>& is_meant) {
  std::string tag;
  const char* at = node.open.data();
  for_each_attribute(node.open, [&](std::string_view name, std::string_view value) {
    if (declares_namespace(name) || !is_meant(name)) return;
    const std::string_view before(at, name.data());
    tag += before.substr(0, before.size() - space_ending(before).size());
    at = value.data() + value.size() + 1;
  });
  retag(node, std::move(tag.append(at, node.open.data() + node.open.size())));
}

void XmlNodes::erase(XmlNode& node, std::string_view attribute) {
  erase_where(node, [&](std::string_view name) { return local_part(name) == attribute; });
}

void XmlNodes::unlink(XmlNode& node) {
  erase_where(node, [&](std::string_view name) {
    return local_part(name) == "href" ||
           (!prefix_of(name).empty() && node.scope->namespace_of(name) == XmlNamespace::xlink);
  });
}

}  // namespace v3d::gml
