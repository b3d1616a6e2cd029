#include <algorithm>
#include <unordered_set>

#include "rewrite/gml/city_schema.h"
#include "rewrite/gml/polygons.h"
#include "rewrite/gml/stages.h"

namespace v3d::gml {
namespace {

std::string_view usual_slot(const PlannedShape& holder, bool is_first) {
  if (holder.name == "Solid") return is_first ? "exterior" : "interior";
  if (holder.name.ends_with("Solid")) return "solidMember";
  if (holder.name == "MultiPolygon") return "polygonMember";
  return holder.name == "MultiGeometry" ? "geometryMember" : "surfaceMember";
}

class Assembler {
 public:
  Assembler(Workspace& workspace, const Placement& placement) : workspace_(workspace), placement_(placement) {}

  void make_element(PlannedShape& shape) {
    const auto heir = placement_.heirs.find(shape.origin);
    const bool is_heir = heir != placement_.heirs.end() && heir->second == &shape;
    if (shape.is_polygon()) return write_polygon(workspace_, shape, is_heir);
    const bool is_new = shape.element == nullptr;
    if (shape.origin == nullptr) {
      shape.element = &workspace_.make(*shape.like, shape.name);
    } else if (is_new) {
      shape.element = &workspace_.shallow_copy(*shape.origin);
      copy_remarks(workspace_, *shape.origin, *shape.element);
    }
    XmlNode& element = *shape.element;
    if (element.name != shape.name) workspace_.rename(element, shape.name);
    const bool needs_id = is_new && is_gml_32(element) && shape.name != "Shell";
    if (element.id.empty() ? needs_id : !is_heir) workspace_.give_id(element);
  }

  /// The aggregate around the pieces of a template takes its id, since that is what instances link to.
  void pass_on_ids() {
    for (const auto& [origin, heir] : placement_.heirs) {
      if (heir->origin != origin && !origin->id.empty()) workspace_.set_id(*heir->element, origin->id);
    }
  }

  void fill(const PlannedShape& shape) {
    XmlNode& element = *shape.element;
    if (shape.is_polygon() || stays_as_it_is(shape)) return;
    element.remove_if(is_slot);
    // The schemas have names and the like first, then single members, then an array, then what a subtype adds.
    const auto is_addition = [](const XmlNode* child) {
      return child->kind != GmlKind::remark || child->name.ends_with("Lines") || child->name == "maxLength" ||
             child->name == "controlPoint";
    };
    size_t position = element.before_first(is_addition);
    std::vector<std::pair<const XmlNode*, XmlNode*>> arrays;
    for (const GeometryMember& member : shape.members) {
      const XmlNode* slot = member.slot != nullptr && member.slot->parent == shape.origin ? member.slot : nullptr;
      if (slot != nullptr && is_array(*slot) && member.is_inline && shape.name == shape.origin->name) {
        if (std::ranges::count(arrays, slot, &decltype(arrays)::value_type::first) == 0)
          arrays.emplace_back(slot, &emptied(shape, *slot));
        std::ranges::find(arrays, slot, &decltype(arrays)::value_type::first)->second->append(*member.value->element);
        continue;
      }
      const bool fits =
          slot != nullptr && !is_array(*slot) && (shape.name == shape.origin->name || slot->name == "surfaceMember");
      XmlNode& single =
          fits ? emptied(shape, *slot) : workspace_.make(element, usual_slot(shape, &member == shape.members.data()));
      put(single, member);
      element.insert(position++, single);
    }
    for (const auto& array : arrays) element.insert(position++, *array.second);
  }

  void fill(const Root& root) {
    const GeometryMember& member = root.member;
    XmlNode& holder = *root.holder;
    size_t position = holder.children.size();
    if (member.was != nullptr && member.was->parent == member.slot) {
      if (member.is_inline && member.value->element == member.was->live) return;
      position = holder.position_of(*member.was->live);
      holder.remove(*member.was->live);
    }
    if (member.value != nullptr) return put(holder, member, position);
    workspace_.unlink(holder);
    if (holder.children.empty() && is_optional_property(holder)) holder.parent->remove(holder);
  }

 private:
  static bool stays_as_it_is(const PlannedShape& shape) {
    return shape.is_unchanged && shape.element == shape.origin->live &&
           std::ranges::all_of(shape.members, [](const GeometryMember& member) {
             if (member.value == nullptr) return true;
             if (member.slot->is_link()) return !member.is_inline && element_of(*member.value).id == member.was->id;
             return member.is_inline && member.value->element == member.was->live;
           });
  }

  static XmlNode& element_of(const PlannedShape& shape) {
    return shape.is_placed ? *shape.element : *shape.origin->live;
  }

  /// The property itself the first time that its own element asks, and else a copy.
  XmlNode& emptied(const PlannedShape& holder, const XmlNode& slot) {
    const bool is_free = holder.element == holder.origin->live && used_.insert(&slot).second;
    XmlNode& property = is_free ? *slot.live : workspace_.shallow_copy(slot);
    property.children.clear();
    return property;
  }

  void put(XmlNode& property, const GeometryMember& member, size_t position = 0) {
    if (member.value == nullptr) return;
    if (!member.is_inline) {
      if (property.href.empty()) workspace_.make_one_tag(property);
      return workspace_.link(property, element_of(*member.value));
    }
    if (!property.href.empty() && (member.slot == nullptr || member.slot->is_link())) workspace_.unlink(property);
    property.insert(position, *member.value->element);
  }

  Workspace& workspace_;
  const Placement& placement_;
  std::unordered_set<const XmlNode*> used_;
};

}  // namespace

void assemble(Workspace& workspace, const Placement& placement, const std::vector<Root>& roots) {
  Assembler assembler(workspace, placement);
  for (PlannedShape* shape : placement.shapes) assembler.make_element(*shape);
  assembler.pass_on_ids();
  for (const PlannedShape* shape : placement.shapes) assembler.fill(*shape);
  for (const Root& root : roots) assembler.fill(root);
}

}  // namespace v3d::gml
