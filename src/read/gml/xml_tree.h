#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "model/index_table.h"
#include "read/gml/gml_kind.h"
#include "read/gml/xml_scope.h"

namespace v3d {

/// An element with its namespace resolved. Elements lie in document order, so an element's descendants follow it.
struct Element {
  pugi::xml_node node;
  std::string_view name;  ///< without prefix
  std::string_view id;
  std::string_view href;
  std::string_view srs_name;  ///< its own or inherited, like the dimension
  Offset offset = 0;
  Index size = 1;  ///< itself and its descendants
  uint8_t dimension = 0;
  XmlNamespace space = XmlNamespace::other;
  GmlKind kind = GmlKind::foreign;

  struct Iterator {
    const Element* at;
    const Element& operator*() const { return *at; }
    void operator++() { at += at->size; }
    bool operator==(const Iterator&) const = default;
  };

  /// Its children.
  [[nodiscard]] Iterator begin() const { return {this + 1}; }
  [[nodiscard]] Iterator end() const { return {this + size}; }
  [[nodiscard]] const Element* first_child() const { return size > 1 ? this + 1 : nullptr; }

  /// Its character data. `buffer` is used if that is in several pieces.
  std::string_view text(std::string& buffer) const;
};

/// One element of a document, parsed with all below it.
class XmlTree {
 public:
  /// Throws a Failure if it is not well-formed, uses an undeclared prefix or is nested beyond the limit.
  XmlTree(std::string_view text, Extent extent, const XmlScope& scope);

  [[nodiscard]] const Element& root() const { return elements_[0]; }
  [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }

  /// The first element with this id, or nullptr.
  const Element* find(std::string_view id);

 private:
  void add(pugi::xml_node node, const Element* parent, size_t depth);
  void read_attributes(Element& element);
  XmlNamespace namespace_of(std::string_view name, std::string_view local);

  std::string buffer_;
  Offset base_;
  XmlScope scope_;
  std::optional<std::string_view> last_prefix_;  ///< with its colon; none once the bindings have changed
  XmlNamespace last_space_{};
  pugi::xml_document document_;
  std::vector<Element> elements_;
  std::optional<IndexTable<>> ids_;
};

}  // namespace v3d
