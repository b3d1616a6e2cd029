#include "rewrite/gml/shapes.h"

#include <algorithm>

#include "model/limits.h"

namespace v3d::gml {
namespace {

/// The same for rings that differ only in where they start.
std::string key_of(const std::vector<PieceRing>& rings) {
  std::string key;
  for (const PieceRing& ring : rings) {
    std::vector<std::string> points;
    for (const PieceCorner& corner : ring) {
      std::string& point = points.emplace_back();
      for (const Decimal number : corner.numbers)
        point += std::to_string(shortest(number).digits) + 'e' + std::to_string(shortest(number).exponent) + ' ';
    }
    std::rotate(points.begin(), std::ranges::min_element(points), points.end());
    for (const std::string& point : points) key += point;
    key += ';';
  }
  return key;
}

std::string_view name_for_piece(const XmlNode* origin, const std::vector<PieceRing>& rings) {
  if (origin == nullptr) return "Polygon";
  const bool is_triangle = rings.size() == 1 && rings[0].size() == 3;
  const bool has_outgrown = origin->name == "Rectangle" || (origin->name == "Triangle" && !is_triangle);
  return has_outgrown ? "PolygonPatch" : origin->name;
}

}  // namespace

PlannedShape* PlannedShapes::as_is(const XmlNode& node) {
  if (const auto [known, is_new] = unchanged_.try_emplace(&node); !is_new) return known->second;
  if (++depth_ > limits::nesting)
    throw_unsupported("the feature's links are nested beyond the limit", node.extent.begin);
  std::vector<GeometryMember> members;
  for (const XmlNode* slot : node.children) {
    if (!is_slot(*slot) || !has_area(node) || node.kind == GmlKind::polygon) continue;
    const std::vector<const XmlNode*> values = workspace_.values_of(*slot);
    for (const XmlNode* value : values) members.push_back({slot, value, as_is(*value)});
    if (values.empty() && slot->is_link()) members.push_back({slot});
  }
  --depth_;
  PlannedShape* shape = version(node, std::move(members));
  shape->is_unchanged = true;
  return unchanged_[&node] = shape;
}

PlannedShape* PlannedShapes::version(const XmlNode& origin, std::vector<GeometryMember> members,
                                     std::string_view name) {
  if (name.empty()) name = origin.name;
  Key key{&origin, name, {}};
  for (const GeometryMember& member : members) std::get<2>(key).emplace_back(member.slot, member.was, member.value);
  PlannedShape*& shape = versions_[std::move(key)];
  if (shape == nullptr) shape = &all_.emplace_back(PlannedShape{&origin, &origin, name, std::move(members)});
  // Asking tells whether this is the one.
  PlannedShape* const made = shape;
  as_is(origin);
  return made;
}

std::vector<PlannedShape*> PlannedShapes::versions(const XmlNode& origin, std::vector<GeometryMember> members) {
  if (members.empty()) return {};
  if (origin.kind != GmlKind::orientable_surface) return {version(origin, std::move(members))};
  std::vector<PlannedShape*> each;
  each.reserve(members.size());
  for (const GeometryMember& member : members) each.push_back(version(origin, {member}));
  return each;
}

PlannedShape* PlannedShapes::fresh(const XmlNode& like, std::string_view name, std::vector<GeometryMember> members) {
  return &all_.emplace_back(PlannedShape{nullptr, &like, name, std::move(members)});
}

PlannedShape* PlannedShapes::polygon(const XmlNode* origin, const XmlNode& like, std::vector<PieceRing> rings) {
  PlannedShape*& shape = pieces_[{origin, key_of(rings)}];
  if (shape == nullptr) {
    const std::string_view name = name_for_piece(origin, rings);
    shape = &all_.emplace_back(PlannedShape{origin, &like, name, {}, std::move(rings)});
  }
  return shape;
}

PlannedShape* PlannedShapes::duplicate(const PlannedShape& shape) {
  PlannedShape& copy =
      all_.emplace_back(PlannedShape{shape.origin, shape.like, shape.name, shape.members, shape.rings});
  for (GeometryMember& member : copy.members) member.is_inline = false;
  return &copy;
}

}  // namespace v3d::gml
