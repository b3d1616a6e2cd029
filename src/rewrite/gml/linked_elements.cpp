#include "rewrite/gml/stages.h"

namespace v3d::gml {
namespace {

/// The first geometry that may have metadata and is in no template; a polygon only if there is no other.
void find_host(XmlNode& node, bool takes_templates, XmlNode*& host) {
  if (node.kind == GmlKind::remark || (holds_template(node.name) && !takes_templates)) return;
  const bool fits = has_area(node) && !is_patch_name(node.name) && node.name != "Shell";
  if (fits && (host == nullptr || (host->kind == GmlKind::polygon && node.kind != GmlKind::polygon))) host = &node;
  for (XmlNode* child : node.children) find_host(*child, takes_templates, host);
}

class Keeper {
 public:
  explicit Keeper(Workspace& workspace) : workspace_(workspace) { note(*workspace.frame().live); }

  void keep(XmlNode& element, Offset offset) {
    if (store_ == nullptr) store_ = &new_store(offset);
    store_->append(element);
    note(element);
  }

  /// Returns whether there was any; what is kept may have links of its own.
  bool keep_lost_targets() {
    bool found = false;
    for_each_node(workspace_.frame(), [&](const XmlNode& node) {
      if (node.id.empty() || ids_.contains(node.id)) return;
      if (!links_.contains(node.id) && workspace_.far_users_of(node).empty()) return;
      XmlNode& copy = workspace_.deep_copy(node);
      for_each_node(copy, [&](XmlNode& inner) {
        if (ids_.contains(inner.id)) workspace_.give_id(inner);
      });
      keep(copy, node.extent.begin);
      found = true;
    });
    return found;
  }

  Ids ids() && { return std::move(ids_); }

 private:
  void note(const XmlNode& top) {
    for_each_node(top, [&](const XmlNode& node) {
      if (!node.id.empty()) ids_.insert(node.id);
      if (node.is_link()) links_.insert(workspace_.id_named_by(node));
    });
  }

  XmlNode& new_store(Offset offset) {
    XmlNode* host = nullptr;
    for (const bool takes_templates : {false, true}) {
      if (host == nullptr) find_host(*workspace_.frame().live, takes_templates, host);
    }
    if (host == nullptr)
      throw_unsupported("a link leads to something that would go, and no geometry is left to keep it in", offset);
    const std::string_view uri = gml_uri_at(*host);
    XmlNode& property = workspace_.make(*host, uri, "gml", "metaDataProperty");
    host->insert(0, property);
    property.append(workspace_.make(property, "GenericMetaData"));
    return *property.children[0];
  }

  Workspace& workspace_;
  XmlNode* store_ = nullptr;
  Ids ids_{workspace_.memory()};
  Ids links_{workspace_.memory()};
};

}  // namespace

Ids keep_linked_elements(Workspace& workspace, const Placement& placement) {
  Keeper keeper(workspace);
  for (const PlannedShape* shape : placement.unplaced) keeper.keep(*shape->element, shape->origin->extent.begin);
  while (keeper.keep_lost_targets()) continue;
  return std::move(keeper).ids();
}

}  // namespace v3d::gml
