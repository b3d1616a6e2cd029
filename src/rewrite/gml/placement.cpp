#include <unordered_set>

#include "rewrite/gml/stages.h"

namespace v3d::gml {
namespace {

class ShapePlacer {
 public:
  ShapePlacer(Workspace& workspace, PlannedShapes& shapes, Offset edited_template)
      : workspace_(workspace), shapes_(shapes), template_(edited_template) {}

  Placement find(std::vector<Root>& roots) && {
    for (Root& root : roots) stay(root.member, nullptr);
    for (PlannedShape* shape : placement_.shapes) {
      if (shape->is_polygon() && workspace_.far_users_of(*shape->origin).empty())
        placement_.heirs.emplace(shape->origin, shape);
    }
    // What has to move goes to a boundary surface rather than to the solid, as is the custom.
    for (const bool boundaries : {true, false}) {
      for (Root& root : roots) {
        if (root.is_boundary == boundaries) spread(root.member, nullptr);
      }
    }
    is_keeping_ = true;
    for_each_node(workspace_.frame(), [&](const XmlNode& node) { keep_for_other_members(node); });
    for (const bool unchanged : {true, false}) {
      for (PlannedShape* shape : placement_.shapes) {
        if (shape->origin != nullptr && workspace_.is_own(*shape->origin) && shape->is_unchanged == unchanged &&
            !has_id_.contains(shape))
          placement_.heirs.emplace(shape->origin, shape);
      }
    }
    return std::move(placement_);
  }

 private:
  [[nodiscard]] bool holds_the_template(const XmlNode& node) const {
    return node.extent.begin <= template_ && template_ < node.extent.end;
  }

  void settle(GeometryMember& member) {
    PlannedShape& shape = *member.value;
    member.is_inline = shape.is_placed = true;
    placement_.shapes.push_back(&shape);
    if (shape.origin != nullptr && !shape.is_polygon() && workspace_.is_own(*shape.origin) &&
        taken_.insert(shape.origin).second)
      shape.element = shape.origin->live;
  }

  /// `holder` is the shape whose member it is, or null.
  void stay(GeometryMember& member, const PlannedShape* holder) {
    PlannedShape* shape = member.value;
    if (shape == nullptr || member.slot == nullptr || member.was->parent != member.slot || shape->is_placed) return;
    if (holder != nullptr && member.slot->parent != holder->origin) return;
    if (holds_the_template(*member.was) && placement_.heirs.emplace(member.was, shape).second) has_id_.insert(shape);
    if (shape->origin != member.was) return;
    settle(member);
    if (shape->element == nullptr) return;
    for (GeometryMember& inner : shape->members) stay(inner, shape);
  }

  void spread(GeometryMember& member, const PlannedShape* holder) {
    if (member.value == nullptr) return;
    if (!member.is_inline) {
      const PlannedShape& shape = *member.value;
      const bool stands_elsewhere =
          shape.is_placed || (shape.is_unchanged && !workspace_.is_own(*shape.origin) && !shape.origin->id.empty());
      // A linked element is no reason to change a polygon's text by giving it an id.
      const bool lacks_id = is_keeping_ && shape.is_unchanged && shape.origin->id.empty();
      const bool is_linkable = !lacks_id && !is_patch_name(shape.name) &&
                               !(shape.name == "Shell" && holder != nullptr && holder->name == "Solid");
      if (stands_elsewhere && is_linkable) return;
      if (stands_elsewhere) member.value = shapes_.duplicate(shape);
      settle(member);
    }
    for (GeometryMember& inner : member.value->members) spread(inner, member.value);
  }

  void keep_for_other_members(const XmlNode& node) {
    // Whatever links to a whole template has its faults too, and so gains by the change.
    if (!has_area(node) || holds_the_template(node) || workspace_.far_users_of(node).empty()) return;
    GeometryMember kept{.value = shapes_.as_is(node)};
    if (kept.value->is_placed) return;
    spread(kept, nullptr);
    placement_.unplaced.push_back(kept.value);
  }

  Workspace& workspace_;
  PlannedShapes& shapes_;
  Offset template_;
  bool is_keeping_ = false;  ///< the member's own geometries all have their homes
  std::pmr::unordered_set<const XmlNode*> taken_{workspace_.memory()};
  std::unordered_set<const PlannedShape*> has_id_;
  Placement placement_;
};

}  // namespace

Placement place_shapes(Workspace& workspace, PlannedShapes& shapes, std::vector<Root>& roots, Offset edited_template) {
  return ShapePlacer(workspace, shapes, edited_template).find(roots);
}

}  // namespace v3d::gml
