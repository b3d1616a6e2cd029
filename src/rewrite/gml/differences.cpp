#include <algorithm>

#include "rewrite/gml/stages.h"

namespace v3d::gml {
namespace {

/// The last line break in the space at the end of a text, with the indentation after it; empty if there is none.
std::string_view line_start_in(std::string_view text) {
  const std::string_view space = space_ending(text);
  const size_t at = space.find_last_of("\r\n");
  if (at == std::string_view::npos) return {};
  return space.substr(at > 0 && space.substr(at - 1, 2) == "\r\n" ? at - 1 : at);
}

/// What the first child that has a line of its own is indented by.
std::string_view step_below(const XmlNode& node) {
  const std::string_view outer = line_start_in(node.lead);
  for (const XmlNode* child : node.children) {
    const std::string_view inner = line_start_in(child->lead);
    if (!outer.empty() && inner.starts_with(outer)) return inner.substr(outer.size());
    if (const std::string_view step = step_below(*child); !step.empty()) return step;
  }
  return {};
}

bool has_its_parent(const XmlNode& node) { return node.was != nullptr && node.was->parent == node.parent->was; }

bool is_untouched(const XmlNode& node) {
  const auto is_same_text = [](std::string_view a, std::string_view b) {
    return a.data() == b.data() && a.size() == b.size();
  };
  const XmlNode& was = *node.was;
  return is_same_text(node.open, was.open) && is_same_text(node.tail, was.tail) &&
         is_same_text(node.close, was.close) &&
         std::ranges::equal(node.children, was.children, [](const XmlNode* child, const XmlNode* old) {
           return child->was == old && is_untouched(*child);
         });
}

/// Its first tag, with whatever it inherited where it comes from and would lack in this scope.
std::string tag_within(const XmlNode& node, const XmlScope& outer) {
  std::vector<std::string_view> prefixes{prefix_of(node.full_name())};
  std::vector<std::string_view> stated;
  for_each_attribute(node.open, [&](std::string_view name, std::string_view /*value*/) {
    stated.push_back(name);
    const std::string_view prefix = prefix_of(name);
    if (!prefix.empty() && std::ranges::count(prefixes, prefix) == 0) prefixes.push_back(prefix);
  });
  std::string added;
  const auto state = [&](const std::string& name, std::string_view value, std::string_view inherited) {
    if (value.empty() || value == inherited || std::ranges::count(stated, name) > 0) return;
    const char quote = value.find('"') == std::string_view::npos ? '"' : '\'';
    ((added += " " + name + "=" + quote) += value) += quote;
  };
  for (const std::string_view prefix : prefixes)
    state(prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix), uri_of(*node.scope, prefix),
          uri_of(outer, prefix));
  const bool is_patch = node.kind == GmlKind::polygon && node.name != "Polygon";
  if (primitive_type_of(node.kind) && !is_patch && node.name != "Shell") {
    state("srsName", node.scope->srs_name, outer.srs_name);
    if (node.scope->dimension == 3 && outer.dimension != 3) state("srsDimension", "3", {});
  }
  return std::string(node.open).insert(1 + node.full_name().size(), added);
}

class Differ {
 public:
  Differ(std::string_view step, std::vector<Replacement>& splices) : step_(step), splices_(splices) {}

  /// Requires a live twin that stands where it stood. `line` starts the line that it is on.
  void compare(const XmlNode& node, std::string_view line) {
    const XmlNode& was = *node.was;
    Offset at = was.extent.begin + was.open.size();
    if (node.open != was.open) splices_.push_back({{was.extent.begin, at}, tag_within(node, *was.parent->scope)});
    auto old = was.children.begin();
    const auto drop_until = [&](const XmlNode* kept) {
      for (; old != was.children.end() && *old != kept; ++old)
        splices_.push_back({{(*old)->extent.begin - space_ending((*old)->lead).size(), (*old)->extent.end}, {}});
    };
    for (const XmlNode* child : node.children) {
      const bool may_stay = has_its_parent(*child) && child->was->extent.begin >= at;
      if (may_stay && child->close == child->was->close && (!child->close.empty() || is_bare(*child))) {
        drop_until(child->was);
        ++old;
        at = child->was->extent.end;
        if (!is_untouched(*child)) compare(*child, line_of(child->lead, line));
      } else {
        std::string text = lead_for(*child, usual_lead(node, line));
        write(*child, was.scope, std::string(line_of(text, line)), text);
        splices_.push_back({{at, at}, std::move(text)});
      }
    }
    drop_until(nullptr);
    const Offset end = was.extent.end - was.close.size();
    if (node.tail != was.tail) splices_.push_back({{end - was.tail.size(), end}, std::string(node.tail)});
  }

 private:
  static bool is_bare(const XmlNode& node) { return node.children.empty() && node.tail.empty(); }

  static std::string_view line_of(std::string_view lead, std::string_view around) {
    const std::string_view own = line_start_in(lead);
    return own.empty() ? around : own;
  }

  /// What goes before a child that is new here.
  [[nodiscard]] std::string usual_lead(const XmlNode& parent, std::string_view line) const {
    if (parent.was != nullptr && !parent.was->children.empty())
      return std::string(line_start_in(parent.was->children.back()->lead));
    return line.empty() ? std::string() : std::string(line).append(step_);
  }

  static std::string lead_for(const XmlNode& node, const std::string& usual) {
    const bool follows_siblings = node.parent->was != nullptr && !node.parent->was->children.empty();
    return node.starts_line || follows_siblings ? usual : std::string();
  }

  void write(const XmlNode& node, const ScopePtr& outer, const std::string& line, std::string& text) const {
    std::string tag = tag_within(node, *outer);
    if (node.close.empty() && is_bare(node)) return void(text += tag);
    if (node.close.empty()) tag.erase(tag.size() - 2, 1);
    text += tag;
    const ScopePtr scope = scope_inside(outer, {.name = {}, .text = tag});
    const std::string usual = usual_lead(node, line);
    bool has_lines = false;
    for (const XmlNode* child : node.children) {
      const std::string lead = has_its_parent(*child) ? std::string(child->lead) : lead_for(*child, usual);
      has_lines |= !line_start_in(lead).empty();
      write(*child, scope, std::string(line_of(lead, line)), text += lead);
    }
    text += has_lines && (node.was == nullptr || node.was->children.empty()) ? line : node.tail;
    if (node.close.empty()) {
      text.append("</").append(node.full_name()) += '>';
    } else {
      text += node.close;
    }
  }

  std::string_view step_;
  std::vector<Replacement>& splices_;
};

}  // namespace

void add_differences(const XmlNode& frame, std::vector<Replacement>& splices) {
  Differ(step_below(frame), splices).compare(*frame.live, {});
}

}  // namespace v3d::gml
