#pragma once

#include <map>
#include <memory_resource>
#include <unordered_map>
#include <unordered_set>

#include "read/gml/gml_links.h"
#include "rewrite/gml/document_index.h"
#include "rewrite/gml/nodes.h"
#include "rewrite/splices.h"

namespace v3d::gml {

using Ids = std::pmr::unordered_set<std::string_view>;

/// The text that one patch looks at: the member that it edits, and the others as far as links lead into them.
class Workspace : public XmlNodes {
 public:
  /// `anchor` is in the member, and no other patch has it.
  Workspace(GmlLibrary& library, const DocumentIndex& index, Offset anchor);

  [[nodiscard]] std::string_view text() const { return library_.source().text(); }
  [[nodiscard]] const DocumentIndex& index() const { return index_; }

  /// For the tables of one patch, which have an entry for each of many elements and all go at once.
  [[nodiscard]] std::pmr::memory_resource* memory() { return &memory_; }

  /// Around the member that is edited.
  [[nodiscard]] const XmlNode& frame() const { return *frame_; }
  [[nodiscard]] bool is_own(const XmlNode& node) const {
    return node.extent.begin >= frame_->extent.begin && node.extent.begin < frame_->extent.end;
  }

  /// The element that starts at an offset which the reader has given.
  const XmlNode& at(Offset offset);

  /// The first element of the member with this id, or null.
  [[nodiscard]] const XmlNode* own(std::string_view id) const;

  /// The id that a link names. It lasts as long as the workspace.
  std::string_view id_named_by(const XmlNode& link);

  /// What a link leads to, or null. `locate` reads only that element, apart from its member.
  const XmlNode* follow(const XmlNode& link);
  const XmlNode* locate(const XmlNode& link);

  /// What a property holds or links to.
  std::vector<const XmlNode*> values_of(const XmlNode& property);

  /// The names of the elements in other members that link to one of ours.
  [[nodiscard]] std::vector<std::string_view> far_users_of(const XmlNode& node) const;

  /// Whether any link leads to one of ours.
  [[nodiscard]] bool is_linked(const XmlNode& node) const;

  /// Gives an element an id that is new to the document, and one to each below it that has any.
  void give_id(XmlNode& node);
  void renew_ids(XmlNode& node);
  void set_id(XmlNode& node, std::string_view id);

  /// Makes a property lead to an element, which gets an id if it has none that would do.
  void link(XmlNode& property, XmlNode& target);

 private:
  const XmlNode& frame_around(Offset offset);

  GmlLibrary& library_;
  const DocumentIndex& index_;
  Offset anchor_;
  std::map<Offset, const XmlNode*> frames_;  ///< of the members that have been read
  const XmlNode* frame_;
  std::pmr::monotonic_buffer_resource memory_;
  std::pmr::unordered_map<std::string_view, const XmlNode*> by_id_{&memory_};
  Ids linked_ids_{&memory_};
  std::string stem_;  ///< of its new ids, once it has made one
  size_t fresh_ids_ = 0;
};

/// The namespace of GML that goes with an element.
std::string_view gml_uri_at(const XmlNode& node);

/// GML 3.2 has gml:Shell, and in its first edition every other geometry needs an id.
inline bool is_gml_32(const XmlNode& node) { return node.uri().ends_with("/3.2"); }

inline bool holds_template(std::string_view property) {
  return property == "relativeGMLGeometry" || property == "relativeGeometry";
}

inline bool holds_boundary(const XmlNode& property) {
  return is_citygml(property.space) && (property.name == "boundedBy" || property.name == "boundary");
}

}  // namespace v3d::gml
