#pragma once

#include <memory_resource>
#include <optional>
#include <vector>

#include "model/index_table.h"
#include "read/gml/xml_element.h"

namespace v3d {

/// One element of a document, parsed with all below it.
class XmlTree {
 public:
  /// The document must outlive it. Throws a Failure if it is not well-formed, uses an undeclared prefix or is nested
  /// beyond the limit.
  XmlTree(std::string_view document, Extent extent, const XmlScope& scope, bool shortcuts);

  [[nodiscard]] const Element& root() const { return elements_[0]; }
  [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }

  /// The first element with this id, or nullptr.
  const Element* find(std::string_view id);

 private:
  std::pmr::monotonic_buffer_resource store_{4096};  ///< for what elements refer to beside the text
  std::vector<Element> elements_;
  std::optional<IndexTable<>> ids_;
};

}  // namespace v3d
