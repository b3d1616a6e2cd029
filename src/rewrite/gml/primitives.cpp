#include "rewrite/gml/primitives.h"

#include <algorithm>

#include "rewrite/gml/polygons.h"

namespace v3d::gml {
namespace {

bool bounds_solid(const GeometryMember& step) {
  return step.slot != nullptr && step.slot->parent->kind == GmlKind::solid;
}

/// From the step that leads to the polygon's shell or surface.
std::span<const GeometryMember> from_shell(const Path& path) {
  const auto shell = std::ranges::find_if(path, bounds_solid);
  return {shell == path.end() ? path.begin() : shell, path.end()};
}

bool must_be_triangle(const XmlNode& polygon) {
  const XmlNode* surface = polygon.parent->parent;
  return polygon.name == "Triangle" && (polygon.parent->name == "trianglePatches" ||
                                        (surface != nullptr && (surface->name == "TriangulatedSurface" ||
                                                                surface->name == "Tin" || surface->name == "TIN")));
}

/// Else it is known to take no more than a surface.
bool takes_aggregates(const XmlNode* slot) {
  if (slot == nullptr || slot->open.empty()) return true;
  const bool is_known = slot->space == XmlNamespace::gml || is_citygml(slot->space);
  return slot->name.ends_with("MultiSurface") ||
         (is_known && (slot->name.ends_with("Geometry") || slot->name.starts_with("geometryMember")));
}

}  // namespace

PrimitivePlanner::PrimitivePlanner(Workspace& workspace, PlannedShapes& shapes, const Feature& feature)
    : workspace_(workspace),
      shapes_(shapes),
      feature_(feature),
      provenance_(provenance_of(feature)),
      primitive_of_(feature.polygons.size()) {
  for (const Primitive& primitive : feature.primitives)
    for_each_polygon(primitive, [&](PolygonIndex polygon) { primitive_of_[polygon.number()] = &primitive; });
}

PolygonIndex PrimitivePlanner::first_polygon_of(const Primitive& primitive) {
  PolygonIndex first;
  for_each_polygon(primitive, [&](PolygonIndex polygon) { first = std::min(first, polygon); });
  return first;
}

// From the polygon upwards, since the way to a template starts in whichever feature read it first.
const Path& PrimitivePlanner::path_to(PolygonIndex polygon) {
  const auto [known, is_new] = paths_.try_emplace(polygon.number());
  Path& path = known->second;
  if (!is_new) return path;
  const Primitive& primitive = *primitive_of_[polygon.number()];
  const std::vector<Offset>& holders = provenance_.polygons[polygon].holders;
  const XmlNode* value = &element_of(polygon);
  for (auto holder = holders.rbegin();; ++holder) {
    const bool is_primitive = !primitive.leftover && value->extent.begin == primitive.offset;
    const bool has_slot = holder != holders.rend() && !(is_primitive && is_template(feature_));
    const XmlNode* slot = has_slot ? &workspace_.at(*holder) : nullptr;
    path.push_back({slot, value});
    if (is_primitive || slot == nullptr || !is_geometry(slot->parent->kind)) break;
    value = slot->parent;
  }
  std::ranges::reverse(path);
  return path;
}

const XmlNode* PrimitivePlanner::owner_of(const Primitive& primitive) {
  const XmlNode* owner = nullptr;
  for (const Offset holder : provenance_.polygons[first_polygon_of(primitive)].holders) {
    const XmlNode& property = workspace_.at(holder);
    if (is_geometry(property.parent->kind)) break;
    owner = property.parent;
    if (holds_boundary(property)) break;
  }
  return owner;
}

std::vector<PlannedShape*> PrimitivePlanner::shapes_for(const RepairedPolygon& polygon) {
  if (!polygon.origin) {
    const XmlNode& like = element_of(first_polygon_of(*primitive_));
    PlannedShape* filling = shapes_.polygon(nullptr, like, rings_for_text(feature_, polygon, false));
    planned_.fillings.emplace_back(filling, polygon.semantic);
    if (part_ != no_index) planned_.part_of.emplace(filling, part_);
    return {filling};
  }
  const XmlNode& origin = element_of(polygon.origin);
  std::vector<PieceRing> rings = rings_for_text(feature_, polygon, provenance_.polygons[polygon.origin].reversed);
  std::vector<PlannedShape*> shapes;
  if (polygon.is_kept) {
    shapes.push_back(shapes_.as_is(origin));
  } else if (must_be_triangle(origin) && (rings.size() > 1 || rings[0].size() > 3)) {
    for (PieceRing& triangle : triangles_of(rings[0]))
      shapes.push_back(shapes_.polygon(&origin, origin, {std::move(triangle)}));
    if (shapes.empty() || rings.size() > 1)
      throw_unsupported("a triangulated surface can hold only triangles", origin.extent.begin);
  } else {
    shapes.push_back(shapes_.polygon(&origin, origin, std::move(rings)));
  }
  std::vector<PlannedShape*>& pieces = planned_.pieces[&origin];
  for (PlannedShape* shape : shapes) {
    if (std::ranges::count(pieces, shape) == 0) pieces.push_back(shape);
    if (part_ != no_index) planned_.part_of.emplace(shape, part_);
  }
  return shapes;
}

// Items that go the same way share the geometries along it.
std::vector<GeometryMember> PrimitivePlanner::members_for(std::span<RoutedShapes> items) {
  std::vector<GeometryMember> members;
  while (!items.empty()) {
    const GeometryMember step = items[0].way.empty() ? GeometryMember{} : items[0].way[0];
    size_t count = 1;
    std::vector<PlannedShape*> values = items[0].shapes;
    if (items[0].way.size() > 1) {
      const auto goes_along = [&](const RoutedShapes& item) {
        return item.way.size() > 1 && item.way[0].slot == step.slot && item.way[0].was == step.was;
      };
      count = std::ranges::find_if_not(items, goes_along) - items.begin();
      for (RoutedShapes& item : items.first(count)) item.way = item.way.subspan(1);
      values = shapes_.versions(*step.was, members_for(items.first(count)));
    }
    for (PlannedShape* value : values) members.push_back({step.slot, step.was, value});
    items = items.subspan(count);
  }
  return members;
}

std::vector<GeometryMember> PrimitivePlanner::members_for(const RepairedShell& shell) {
  std::vector<RoutedShapes> items;
  for (const RepairedPolygon& polygon : shell.polygons) {
    const auto way = polygon.origin ? from_shell(path_to(polygon.origin)) : std::span<const GeometryMember>();
    items.push_back({way.subspan(!way.empty() && is_list(*way[0].was) ? 1 : 0), shapes_for(polygon)});
  }
  return members_for(items);
}

PlannedShape* PrimitivePlanner::single(const GeometryMember& place, const std::vector<PlannedShape*>& shapes) {
  if (shapes.size() < 2) return shapes.empty() ? nullptr : shapes[0];
  if (place.slot != nullptr && place.slot->name == "tin")
    throw_unsupported("a triangulated surface can hold only triangles", place.was->extent.begin);
  std::vector<GeometryMember> members;
  members.reserve(shapes.size());
  for (PlannedShape* shape : shapes) members.push_back({.value = shape});
  const bool is_aggregate = place.was->kind != GmlKind::composite_surface && takes_aggregates(place.slot);
  return shapes_.fresh(*place.was, is_aggregate ? "MultiSurface" : "CompositeSurface", std::move(members));
}

PlannedShape* PrimitivePlanner::surface_for(const RepairedShell& shell) {
  const GeometryMember& place = path_into(*primitive_)[0];
  std::vector<GeometryMember> members = members_for(shell);
  if (members.empty()) return nullptr;
  if (is_list(*place.was)) return shapes_.version(*place.was, std::move(members));
  std::vector<PlannedShape*> values;
  values.reserve(members.size());
  for (const GeometryMember& member : members) values.push_back(member.value);
  return single(place, values);
}

/// `surface` is a MultiSurface or the like that becomes this shell.
GeometryMember PrimitivePlanner::shell_for(const RepairedShell& shell, const Shell* old, const XmlNode* surface) {
  GeometryMember place =
      old == nullptr || old->polygons.count == 0 ? GeometryMember{} : from_shell(path_to(old->polygons.first))[0];
  std::vector<GeometryMember> members = members_for(shell);
  const XmlNode& like = element_of(first_polygon_of(*primitive_));
  const std::string_view name = is_gml_32(like) ? "Shell" : "CompositeSurface";
  if (surface != nullptr) {
    place.value = shapes_.version(*surface, std::move(members), name);
  } else if (place.was != nullptr && is_list(*place.was)) {
    place.value = shapes_.version(*place.was, std::move(members));
  } else if (place.was != nullptr && members.size() == 1 && members[0].was == place.was) {
    place.value = members[0].value;
  } else {
    place.value = shapes_.fresh(like, name, std::move(members));
  }
  return place;
}

/// Empty if the solid has no polygon.
std::span<const GeometryMember> PrimitivePlanner::way_to(const Solid& solid) {
  const auto shell = std::ranges::find_if(solid.shells, [](const Shell& one) { return one.polygons.count > 0; });
  if (shell == solid.shells.end()) return {};
  const Path& path = path_to(shell->polygons.first);
  return {path.begin(), std::ranges::find_if(path, bounds_solid)};
}

PlannedShape* PrimitivePlanner::solid_for(const RepairedSolid& solid, bool is_new) {
  const bool was_solid = is_volume(primitive_->type);
  const Solid* old = is_new || !was_solid || solid.origin == no_index ? nullptr : &primitive_->solids[solid.origin];
  const XmlNode& root = *path_into(*primitive_)[0].was;
  const bool becomes_shell = !was_solid && !is_new && !primitive_->leftover && is_list(root);
  std::vector<GeometryMember> shells;
  for (const RepairedShell& shell : solid.shells) {
    const Shell* before = old == nullptr || shell.origin == no_index ? nullptr : &old->shells[shell.origin];
    shells.push_back(shell_for(shell, before, becomes_shell && shells.empty() ? &root : nullptr));
    const GmlKind role = shells.size() == 1 ? GmlKind::exterior : GmlKind::interior;
    if (shells.back().slot != nullptr && shells.back().slot->kind != role) shells.back().slot = nullptr;
  }
  const auto way = old == nullptr ? std::span<const GeometryMember>() : way_to(*old);
  if (!way.empty()) return shapes_.version(*way.back().was, std::move(shells));
  if (!is_new && primitive_->type == PrimitiveType::solid) return shapes_.version(root, std::move(shells));
  return shapes_.fresh(element_of(first_polygon_of(*primitive_)), "Solid", std::move(shells));
}

PlannedShape* PrimitivePlanner::solids_for(const RepairedPrimitive& repaired) {
  if (!has_member_solids(repaired.type)) {
    if (repaired.solids.size() > 1) throw_unsupported("its property can hold only one solid", primitive_->offset);
    return solid_for(repaired.solids[0], false);
  }
  std::vector<RoutedShapes> items;
  for (const RepairedSolid& solid : repaired.solids) {
    const auto way =
        solid.origin == no_index ? std::span<const GeometryMember>() : way_to(primitive_->solids[solid.origin]);
    items.push_back({way.subspan(way.empty() ? 0 : 1), {solid_for(solid, false)}});
  }
  return shapes_.version(*path_into(*primitive_)[0].was, members_for(items));
}

void PrimitivePlanner::add_part(const RepairedSolid& part, bool is_solid) {
  part_ = part.part;
  PlannedShape* shape =
      is_solid ? solid_for(part, true)
               : shapes_.fresh(element_of(first_polygon_of(*primitive_)), "MultiSurface", members_for(part.shells[0]));
  planned_.new_parts.emplace_back(part_, is_solid || !primitive_->leftover ? shape : nullptr);
  part_ = no_index;
}

// A boundary surface follows the pieces of its polygons, and so keeps those that are loose.
void PrimitivePlanner::add_loose(RepairedShell loose) {
  const auto is_boundary = [&](const RepairedPolygon& one) { return !provenance_.polygons[one.origin].label.empty(); };
  for (const RepairedPolygon& polygon : loose.polygons) shapes_for(polygon);
  std::erase_if(loose.polygons, is_boundary);
  if (loose.polygons.empty()) return;
  planned_.loose = shapes_.fresh(element_of(first_polygon_of(*primitive_)), "MultiSurface", members_for(loose));
}

PrimitivePlan PrimitivePlanner::plan_of(const RepairedPrimitive& repaired) {
  primitive_ = &feature_.primitives[repaired.primitive];
  planned_ = {};
  for_each_polygon(*primitive_, [&](PolygonIndex polygon) { planned_.pieces[&element_of(polygon)]; });
  const bool remains = !repaired.solids.empty() && !repaired.solids[0].shells.empty();
  if (remains && is_volume(repaired.type)) {
    planned_.shape = solids_for(repaired);
  } else if (remains && !primitive_->leftover) {
    planned_.shape = surface_for(repaired.solids[0].shells[0]);
  } else if (remains) {
    for (const RepairedPolygon& polygon : repaired.solids[0].shells[0].polygons) shapes_for(polygon);
  }
  for (const RepairedSolid& part : repaired.new_parts) add_part(part, is_volume(repaired.type));
  add_loose(repaired.loose);
  return std::move(planned_);
}

}  // namespace v3d::gml
