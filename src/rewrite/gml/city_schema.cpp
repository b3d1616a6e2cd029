#include "rewrite/gml/city_schema.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "system/encoding.h"

namespace v3d::gml {
namespace {

constexpr std::string_view core_3 = "http://www.opengis.net/citygml/3.0";
constexpr std::string_view construction_3 = "http://www.opengis.net/citygml/construction/3.0";

// The properties among which a lodXSolid stands, each list in the order of its schemas.
constexpr auto order_up_to_2 = std::to_array<std::string_view>({"lod0FootPrint",
                                                                "lod0RoofEdge",
                                                                "lod1Solid",
                                                                "lod1MultiSurface",
                                                                "lod1TerrainIntersection",
                                                                "lod2Solid",
                                                                "lod2MultiSurface",
                                                                "lod2MultiCurve",
                                                                "lod2TerrainIntersection",
                                                                "outerBridgeConstruction",
                                                                "outerBuildingInstallation",
                                                                "outerBridgeInstallation",
                                                                "outerTunnelInstallation",
                                                                "interiorBuildingInstallation",
                                                                "interiorBridgeInstallation",
                                                                "interiorTunnelInstallation",
                                                                "boundedBy",
                                                                "lod3Solid",
                                                                "lod3MultiSurface",
                                                                "lod3MultiCurve",
                                                                "lod3TerrainIntersection",
                                                                "lod4Solid",
                                                                "lod4MultiSurface"});
constexpr auto order_in_3 = std::to_array<std::string_view>(
    {"boundary", "lod0Point", "lod0MultiSurface", "lod0MultiCurve", "lod1Solid", "lod2Solid", "lod2MultiSurface",
     "lod2MultiCurve", "lod3Solid", "lod3MultiSurface"});

bool is_version_3(const XmlNode& object) { return object.space == XmlNamespace::citygml3; }

/// INSPIRE holds the geometry of each LoD in an object of its own.
bool is_of_inspire(const XmlNode& object) { return object.name.starts_with("BuildingGeometry3D"); }

/// "Building", "Bridge" or "Tunnel" for one of those or a part of one; else empty.
std::string_view family_of(const XmlNode& object) {
  const std::string_view name = object.name.substr(0, object.name.size() - (object.name.ends_with("Part") ? 4 : 0));
  return is_citygml(object.space) && (name == "Building" || name == "Bridge" || name == "Tunnel") ? name : "";
}

XmlNode& geometry_property(Workspace& workspace, const XmlNode& object, std::string_view lod, std::string_view type) {
  const std::string name = std::string("lod").append(lod).append(type);
  return is_version_3(object) ? workspace.make(object, core_3, "core", name) : workspace.make(object, name);
}

bool has_lod(const XmlNode& boundary, std::string_view lod) {
  const std::string start = std::string("lod").append(lod);
  return boundary.is_link() || has_node(boundary, [&](const XmlNode& node) { return node.name.starts_with(start); });
}

/// Empty if no kind of surface fits.
std::string_view surface_type_for(const XmlNode& object, Semantic semantic) {
  using enum Semantic;
  const bool faces_up = semantic == roof || semantic == outer_floor;
  if (semantic == none || semantic == other) return {};
  if (object.name == "WaterBody") {
    if (semantic == wall) return is_version_3(object) ? "ClosureSurface" : "WaterClosureSurface";
    return faces_up ? "WaterSurface" : "WaterGroundSurface";
  }
  if (object.name.ends_with("Room") || object.name == "HollowSpace")
    return semantic == wall ? "InteriorWallSurface" : faces_up ? "CeilingSurface" : "FloorSurface";
  const auto is_of = [&](std::string_view module) { return object.uri().find(module) != std::string_view::npos; };
  if (family_of(object).empty() && !is_of("/building/") && !is_of("/bridge/") && !is_of("/tunnel/")) return {};
  // Outer floors and ceilings came with CityGML 2.0.
  const bool knows_outer = is_version_3(object) || object.uri().ends_with("/2.0");
  return name_of(knows_outer || semantic == ground ? semantic : faces_up ? roof : wall);
}

/// After the last property that the schema has before it or with it. Returns false if it is of no known kind.
bool insert_in_order(XmlNode& live, XmlNode& property) {
  using Order = std::span<const std::string_view>;
  const Order order = is_version_3(live) ? Order(order_in_3) : Order(order_up_to_2);
  const auto rank_of = [&](const XmlNode* one) {
    return is_citygml(one->space) ? std::ranges::find(order, one->name) : order.end();
  };
  const auto rank = rank_of(&property);
  if (rank == order.end()) return false;
  size_t position = live.after_last([&](const XmlNode* child) { return rank_of(child) <= rank; });
  if (position == 0) position = live.before_first([&](const XmlNode* child) { return rank_of(child) != order.end(); });
  live.insert(position, property);
  return true;
}

std::string with_small_initial(std::string name) {
  name[0] = static_cast<char>(std::tolower(name[0]));
  return name;
}

/// In CityGML 3.0, whether the schema has this property of a building, bridge or tunnel after its installations.
bool follows_installations(std::string_view name, const std::string& family) {
  return name.ends_with("Room") || name.ends_with("Furniture") || name.ends_with("Subdivision") ||
         name.ends_with("Part") || name == "hollowSpace" || name == "address" || name == "adeOf" + family ||
         name == "adeOfAbstract" + family;
}

[[noreturn]] void refuse_further(const XmlNode& object, std::string_view what) {
  throw_unsupported(fmt::format("{} cannot be given a further {}", in_quotes(object.name), what), object.extent.begin);
}

}  // namespace

bool is_optional_property(const XmlNode& property) {
  return (is_citygml(property.space) && property.name.starts_with("lod")) || is_of_inspire(*property.parent);
}

XmlNode& add_solid_property(Workspace& workspace, const XmlNode& object, std::string_view lod) {
  if (const XmlNode* surfaces = object.child("geometryMultiSurface"); surfaces != nullptr && is_of_inspire(object)) {
    if (object.live->child("geometrySolid") != nullptr) refuse_further(object, in_quotes("geometrySolid"));
    XmlNode& property = workspace.make(*surfaces, "geometrySolid");
    object.live->insert(object.live->position_of(*surfaces->live) + 1, property);
    return property;
  }
  return add_geometry_property(workspace, object, *object.live, lod, "Solid");
}

XmlNode& add_geometry_property(Workspace& workspace, const XmlNode& object, XmlNode& live, std::string_view lod,
                               std::string_view type) {
  XmlNode& property = geometry_property(workspace, object, lod, type);
  if (family_of(object).empty() || live.child(property.name) != nullptr || !insert_in_order(live, property))
    refuse_further(object, in_quotes(property.name));
  return property;
}

XmlNode& add_place_for_loose_surfaces(Workspace& workspace, const XmlNode& object, std::string_view lod) {
  const std::string family(family_of(object));
  if (family.empty())
    throw_unsupported(fmt::format("{} has no place for surfaces beside its solid", in_quotes(object.name)),
                      object.extent.begin);
  XmlNode& live = *object.live;
  if (lod < "2") return add_geometry_property(workspace, object, live, lod, "MultiSurface");
  const std::string type = family + "Installation";
  XmlNode& property = workspace.make(object, is_version_3(object) ? with_small_initial(type) : "outer" + type);
  if (is_version_3(object)) {
    const auto comes_later = [&](const XmlNode* child) { return follows_installations(child->name, family); };
    live.insert(live.before_first(comes_later), property);
  } else {
    insert_in_order(live, property);
  }
  XmlNode& installation = workspace.make(object, type);
  workspace.give_id(installation);
  property.append(installation);
  installation.append(geometry_property(workspace, object, lod, is_version_3(object) ? "MultiSurface" : "Geometry"));
  return *installation.children[0];
}

XmlNode& add_part(Workspace& workspace, const XmlNode& object) {
  const std::string family(family_of(object));
  // In CityGML 3.0 a part has no parts, so the new one becomes its sibling.
  const XmlNode* whole = is_version_3(object) && object.name != family ? object.parent->parent : &object;
  if (family.empty() || whole == nullptr || family_of(*whole) != family) refuse_further(object, "part");
  const std::string name = is_version_3(object) ? with_small_initial(family + "Part") : "consistsOf" + family + "Part";
  const auto comes_before = [&](const XmlNode* child) {
    if (is_version_3(object)) return child->name != "adeOf" + family;
    return child->uri() == whole->uri() && child->name != "address";
  };
  XmlNode& live = *whole->live;
  XmlNode& property = workspace.make(*whole, name);
  live.insert(live.after_last(comes_before), property);
  XmlNode& part = workspace.make(*whole, family + "Part");
  workspace.give_id(part);
  property.append(part);
  return part;
}

void insert_boundary(XmlNode& live, XmlNode& property) {
  const size_t position = live.after_last([](const XmlNode* child) { return holds_boundary(*child); });
  if (position == 0) {
    insert_in_order(live, property);
  } else {
    live.insert(position, property);
  }
}

XmlNode* add_boundary_surface(Workspace& workspace, const XmlNode& object, XmlNode& live, std::string_view lod,
                              Semantic semantic) {
  const std::string_view type = surface_type_for(object, semantic);
  const auto is_label = [&](const XmlNode* child) { return holds_boundary(*child) && has_lod(*child, lod); };
  const bool has_such_lod = !lod.empty() && (is_version_3(object) || lod >= "2");
  const auto model = std::ranges::find_if(object.children, is_label);
  if (type.empty() || !has_such_lod || model == object.children.end()) return nullptr;
  XmlNode& property = workspace.make(**model, (*model)->name);
  insert_boundary(live, property);
  const bool is_water = object.name == "WaterBody";
  XmlNode& surface = !is_version_3(object) || type.starts_with("Water") ? workspace.make(object, type)
                     : is_water                                         ? workspace.make(object, core_3, "core", type)
                                : workspace.make(object, construction_3, "con", type);
  workspace.give_id(surface);
  property.append(surface);
  surface.append(
      geometry_property(workspace, object, lod, is_water && !is_version_3(object) ? "Surface" : "MultiSurface"));
  return surface.children[0];
}

}  // namespace v3d::gml
