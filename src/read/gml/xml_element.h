#pragma once

#include <string_view>

#include "model/index.h"
#include "read/gml/gml_kind.h"
#include "read/gml/xml_scope.h"

namespace v3d {

/// An element with its namespace resolved. Elements lie in document order, so an element's descendants follow it. It is
/// small, since one member of a terrain has millions.
struct Element {
  /// One of those that few elements have.
  struct RareAttribute {
    std::string_view name;
    std::string_view value;
    const RareAttribute* earlier;
  };

  /// Elements without any share one of these.
  struct Attributes {
    std::string_view id{};
    std::string_view href{};
    std::string_view srs_name{};
    const RareAttribute* last_other = nullptr;
  };

  std::string_view name;     ///< without prefix
  std::string_view content;  ///< its character data, if it has no children
  const Attributes* attributes;
  Offset offset = 0;
  Index size = 1;         ///< itself and its descendants
  uint8_t dimension = 0;  ///< its own or inherited, like the name of the CRS
  XmlNamespace space = XmlNamespace::other;
  GmlKind kind = GmlKind::foreign;

  [[nodiscard]] std::string_view id() const { return attributes->id; }
  [[nodiscard]] std::string_view href() const { return attributes->href; }
  [[nodiscard]] std::string_view srs_name() const { return attributes->srs_name; }

  /// The value of the first attribute of any other name.
  [[nodiscard]] std::string_view attribute(std::string_view wanted, std::string_view otherwise) const {
    for (const RareAttribute* other = attributes->last_other; other != nullptr; other = other->earlier) {
      if (other->name == wanted) otherwise = other->value;
    }
    return otherwise;
  }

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

  /// Its character data. Throws a Failure if it has children.
  [[nodiscard]] std::string_view text() const {
    if (size > 1) throw_not_only_text();
    return content;
  }
  [[noreturn]] void throw_not_only_text() const;
};

}  // namespace v3d
