#pragma once

#include <algorithm>
#include <boost/container/deque.hpp>
#include <boost/container/small_vector.hpp>
#include <deque>
#include <string>

#include "read/gml/gml_kind.h"

namespace v3d::gml {

/// An element with all of its text. One that was read is const and never changes; edits go to its `live` twin.
///
/// Half the elements of a city are the points of rings and curves, and few of those are ever looked at. So a ring or
/// a MultiCurve with no attribute inside it is read folded: it has no children, and all within it is its `tail`.
struct XmlNode {
  std::string_view open{};   ///< its first tag; empty for the frame around what was read
  std::string_view close{};  ///< empty if it is one tag
  std::string_view lead{};   ///< between it and the tag before it
  std::string_view tail{};   ///< before its closing tag: all of its text, if it has no children
  boost::container::small_vector<XmlNode*, 2> children{};
  XmlNode* parent = nullptr;
  ScopePtr scope{};  ///< inside it, where it comes from; the writer declares what it lacks elsewhere

  std::string_view name{};  ///< without prefix; a part of `open`
  std::string_view id{};
  std::string_view href{};
  XmlNamespace space = XmlNamespace::other;
  GmlKind kind = GmlKind::foreign;

  Extent extent{};               ///< if it was read
  XmlNode* live = nullptr;       ///< if it was read
  const XmlNode* was = nullptr;  ///< if it is a live twin
  XmlNode* folded = nullptr;     ///< the one that was read, until it is unfolded
  bool starts_line = true;       ///< if it is new, and its parent does

  [[nodiscard]] bool is_link() const { return !href.empty() && children.empty(); }
  [[nodiscard]] std::string_view full_name() const;

  /// Of its namespace.
  [[nodiscard]] std::string_view uri() const;

  /// Its character data, without comments.
  [[nodiscard]] std::string text() const;

  /// Its first child of that name, or null.
  [[nodiscard]] XmlNode* child(std::string_view wanted) const;

  void append(XmlNode& node) { insert(children.size(), node); }
  void insert(size_t position, XmlNode& node);
  void remove(const XmlNode& node) {
    remove_if([&](const XmlNode& one) { return &one == &node; });
  }
  void remove_if(const std::function<bool(const XmlNode&)>& is_meant);
  [[nodiscard]] size_t position_of(const XmlNode& node) const;

  /// The position before the first child of a kind; the end if there is none.
  [[nodiscard]] size_t before_first(const auto& is_meant) const {
    return std::ranges::find_if(children, is_meant) - children.begin();
  }

  /// The position after the last child of a kind; 0 if there is none.
  [[nodiscard]] size_t after_last(const auto& is_meant) const {
    return children.rend() - std::find_if(children.rbegin(), children.rend(), is_meant);
  }
};

/// Calls `visit` with a node and all below it, in document order.
template <class N, class Visit>
void for_each_node(N& node, const Visit& visit) {
  visit(node);
  for (N* child : node.children) for_each_node(*child, visit);
}

/// Whether a node or any below it is of a kind.
bool has_node(const XmlNode& top, const auto& is_meant) {
  bool found = false;
  for_each_node(top, [&](const XmlNode& node) { found = found || is_meant(node); });
  return found;
}

/// What a prefix stands for; empty if it is not declared.
std::string_view uri_of(const XmlScope& scope, std::string_view prefix);

/// What comes before the colon of a name, if it has one.
std::string_view prefix_of(std::string_view name);

/// The white space at the end of a text.
std::string_view space_ending(std::string_view text);

/// Requires a node that was read.
inline bool starts_line(const XmlNode& node) { return node.lead.find_first_of("\r\n") != std::string_view::npos; }

/// Owns nodes and their new text.
class XmlNodes {
 public:
  /// Returns a frame whose only child is the element. Throws a Failure if its tags do not match.
  const XmlNode& read(std::string_view text, Offset begin, const ScopePtr& scope, bool folds = true);

  /// Gives a folded element and its twin their children.
  void unfold(const XmlNode& node);

  /// A new element in the namespace of `like`, or in that of `uri` with a prefix that `near` knows or else this one.
  XmlNode& make(const XmlNode& like, std::string_view name);
  XmlNode& make(const XmlNode& near, std::string_view uri, std::string_view prefix, std::string_view name);

  /// A new element with the tags of another, and with its text if it has no children.
  XmlNode& shallow_copy(const XmlNode& model);
  XmlNode& deep_copy(const XmlNode& model);

  void rename(XmlNode& node, std::string_view name);

  /// Drops its text and its closing tag. Requires that it has no children.
  void make_one_tag(XmlNode& node);

  void set_text(XmlNode& node, std::string text) { node.tail = keep(std::move(text)); }

  /// Sets the attribute with this local name, or adds it: in the namespace `uri`, if that is given.
  void set(XmlNode& node, std::string_view name, std::string_view value, std::string_view uri = {},
           std::string_view prefix = {});

  void erase(XmlNode& node, std::string_view attribute);

  /// Takes away the href and the other attributes of XLink.
  void unlink(XmlNode& node);

  std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }

 private:
  XmlNode& twin_of(XmlNode& node);
  void retag(XmlNode& node, std::string tag);
  void erase_where(XmlNode& node, const std::function<bool(std::string_view)>& is_meant);
  std::string name_in(XmlNode& node, std::string_view uri, std::string_view prefix, std::string_view name,
                      bool needs_prefix);

  // A std::deque would take memory for every two nodes.
  using ManyAtOnce = boost::container::deque_options_t<boost::container::block_size<256>>;
  boost::container::deque<XmlNode, void, ManyAtOnce> nodes_;
  std::deque<std::string> texts_;
};

}  // namespace v3d::gml
