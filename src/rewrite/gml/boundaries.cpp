#include <algorithm>

#include "rewrite/gml/city_schema.h"
#include "rewrite/gml/stages.h"

namespace v3d::gml {
namespace {

/// The outermost property that holds a boundary surface, on the way up from a geometry to its object.
const XmlNode* boundary_around(const XmlNode* node) {
  while (node != nullptr && !holds_boundary(*node)) node = node->parent;
  return node;
}

/// An appearance is edited where it stood, so what holds one must stay there.
bool holds_appearance(const XmlNode& top) {
  return has_node(top, [](const XmlNode& node) { return node.name == "Appearance"; });
}

class BoundaryMover {
 public:
  BoundaryMover(Workspace& workspace, PlannedShapes& shapes, const Departures& departures, const XmlNode& boundary)
      : workspace_(workspace), shapes_(shapes), departures_(departures), boundary_(boundary) {}

  void move(std::span<const size_t> own, std::vector<Root>& roots) {
    std::vector<XmlNode*> parts;
    for (const size_t root : own) add_parts_of(roots[root].member.value, parts);
    if (parts.size() == 1 && parts[0] != nullptr && !holds_appearance(boundary_)) {
      boundary_.live->parent->remove(*boundary_.live);
      return insert_boundary(*parts[0], *boundary_.live);
    }
    std::erase(parts, nullptr);
    if (parts.empty()) return;
    for (const size_t root : own) {
      const GeometryMember old = roots[root].member;
      for (XmlNode* part : parts) {
        if (PlannedShape* share = share_for(part, old.value))
          roots.push_back({{.value = share}, &copy_down_to(*old.slot, *part), true});
      }
      roots[root].member.value = share_for(nullptr, old.value);
    }
  }

 private:
  /// Null if it stays.
  [[nodiscard]] XmlNode* part_of(const PlannedShape& polygon) const {
    const auto found = departures_.find(&polygon);
    return found != departures_.end() && found->second.object == boundary_.parent ? found->second.part : nullptr;
  }

  void add_parts_of(const PlannedShape* shape, std::vector<XmlNode*>& parts) const {
    if (shape == nullptr) return;
    if (shape->is_polygon() && std::ranges::count(parts, part_of(*shape)) == 0) parts.push_back(part_of(*shape));
    for (const GeometryMember& member : shape->members) add_parts_of(member.value, parts);
  }

  /// A surface with only those polygons that go to a part; null if there are none.
  PlannedShape* share_for(const XmlNode* part, PlannedShape* shape) {
    if (shape == nullptr || shape->is_polygon()) return shape != nullptr && part_of(*shape) == part ? shape : nullptr;
    std::vector<GeometryMember> members;
    for (GeometryMember member : shape->members) {
      member.value = share_for(part, member.value);
      if (member.value != nullptr) members.push_back(member);
    }
    if (members.empty()) return nullptr;
    return shape->origin != nullptr ? shapes_.version(*shape->origin, std::move(members))
                                    : shapes_.fresh(*shape->like, shape->name, std::move(members));
  }

  /// Gives a part bare copies of the elements from the boundary's property down to this one. Returns the last.
  XmlNode& copy_down_to(const XmlNode& node, XmlNode& part) {
    XmlNode& copy = workspace_.make(node, node.name);
    if (!node.id.empty()) workspace_.give_id(copy);
    if (&node == &boundary_) {
      insert_boundary(part, copy);
    } else {
      copy_down_to(*node.parent, part).append(copy);
    }
    return copy;
  }

  Workspace& workspace_;
  PlannedShapes& shapes_;
  const Departures& departures_;
  const XmlNode& boundary_;
};

}  // namespace

void move_boundaries_to_parts(Workspace& workspace, PlannedShapes& shapes, const Departures& departures,
                              std::vector<Root>& roots) {
  if (departures.empty()) return;
  std::map<Offset, std::vector<size_t>> by_boundary;
  for (size_t i = 0; i < roots.size(); ++i) {
    if (const XmlNode* boundary = roots[i].is_boundary ? boundary_around(roots[i].member.slot) : nullptr)
      by_boundary[boundary->extent.begin].push_back(i);
  }
  for (const auto& [offset, own] : by_boundary)
    BoundaryMover(workspace, shapes, departures, workspace.at(offset)).move(own, roots);
}

void drop_empty_boundaries(Workspace& workspace) {
  const auto holds_geometry = [](const XmlNode& top) {
    return has_node(top, [](const XmlNode& node) { return is_geometry(node.kind) || node.is_link(); });
  };
  const auto is_linked = [&](const XmlNode& node) { return !is_geometry(node.kind) && workspace.is_linked(node); };
  const auto is_value = [](const XmlNode& node) {
    return node.children.empty() && node.parent->name != "Envelope" &&
           space_ending(node.tail).size() < node.tail.size();
  };
  for_each_node(workspace.frame(), [&](const XmlNode& node) {
    const bool is_opening = is_citygml(node.space) && (node.name == "opening" || node.name == "fillingSurface");
    if ((holds_boundary(node) || is_opening) && !holds_geometry(*node.live) && holds_geometry(node) &&
        !holds_appearance(node) && !has_node(node, is_linked) && !has_node(*node.live, is_value))
      node.live->parent->remove(*node.live);
  });
}

}  // namespace v3d::gml
