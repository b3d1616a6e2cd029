#include <algorithm>
#include <unordered_set>

#include "rewrite/gml/city_schema.h"
#include "rewrite/gml/primitives.h"
#include "rewrite/gml/stages.h"
#include "system/encoding.h"

namespace v3d::gml {
namespace {

/// What one primitive makes of a polygon.
struct Wish {
  const XmlNode* owner;
  int rank;  ///< the lowest is followed
  std::vector<PlannedShape*> pieces;
};

constexpr int leftover_rank = 2;

/// What a geometry stands in.
struct Setting {
  const XmlNode* bounded = nullptr;  ///< the object of which it is a boundary surface
  bool is_shared = false;            ///< another feature has that surface too
};

class Planner {
 public:
  Planner(Workspace& workspace, PlannedShapes& shapes, const Feature& feature)
      : workspace_(workspace), shapes_(shapes), feature_(feature), planner_(workspace, shapes, feature) {
    for (const PolygonSource& polygon : provenance_of(feature).polygons)
      holders_.insert(polygon.holders.begin(), polygon.holders.end());
  }

  std::vector<Root> plan(const RepairedGeometry& geometry) && {
    std::set<const Primitive*> repaired;
    for (const RepairedPrimitive& primitive : geometry.primitives) {
      if (take(primitive)) repaired.insert(&feature_.primitives[primitive.primitive]);
    }
    for (const Primitive& primitive : feature_.primitives) {
      if (!repaired.contains(&primitive)) note_as_kept(primitive);
    }
    visit(workspace_.frame(), {});
    move_boundaries_to_parts(workspace_, shapes_, departures_, roots_);
    return std::move(roots_);
  }

 private:
  static int rank_of(PrimitiveType type, bool is_leftover) {
    return is_volume(type) ? 0 : is_leftover ? leftover_rank : 1;
  }

  /// Not so if its object stands in another feature, which mends it.
  bool take(const RepairedPrimitive& repaired) {
    const Primitive& primitive = feature_.primitives[repaired.primitive];
    if (!PrimitivePlanner::first_polygon_of(primitive))
      throw_unsupported("the primitive has no polygon", primitive.offset);
    const XmlNode* owner = is_template(feature_) ? nullptr : planner_.owner_of(primitive);
    if (owner != nullptr && !workspace_.is_own(*owner)) return false;
    PrimitivePlan planned = planner_.plan_of(repaired);
    const GeometryMember& place = planner_.path_into(primitive)[0];
    const bool is_solidified = is_volume(repaired.type) && !is_volume(primitive.type) && planned.shape != nullptr;
    if (owner == nullptr &&
        (is_solidified || !planned.new_parts.empty() || planned.loose != nullptr || planned.shape == nullptr))
      throw_unsupported("the geometry belongs to no object that could lose it or get another", primitive.offset);
    if (is_template(feature_)) require_to_be_template(*place.was);
    if (is_solidified) add_root(add_solid_property(workspace_, *owner, primitive.lod), planned.shape, false);
    if (!primitive.leftover)
      primitive_plans_.emplace(std::pair{place.slot, place.was}, is_solidified ? nullptr : planned.shape);
    if (owner != nullptr) place_beside(*owner, primitive.lod, planned);
    for (const auto& [filling, semantic] : planned.fillings) {
      if (!label(*filling, semantic, owner, primitive.lod) && primitive.leftover && !is_solidified)
        throw_unsupported("no kind of boundary surface fits a new polygon", primitive.offset);
    }
    for (auto& [polygon, pieces] : planned.pieces)
      wishes_[polygon].push_back({owner, rank_of(repaired.type, primitive.leftover), std::move(pieces)});
    return true;
  }

  /// What leaves the primitive: its new parts, and its loose surfaces.
  void place_beside(const XmlNode& owner, std::string_view lod, const PrimitivePlan& planned) {
    for (const auto& [number, shape] : planned.new_parts) {
      XmlNode*& part = parts_[{&owner, number}];
      if (part == nullptr) part = &add_part(workspace_, owner);
      if (shape != nullptr) add_root(add_geometry_property(workspace_, owner, *part, lod, shape->name), shape, false);
    }
    for (const auto& [polygon, number] : planned.part_of) departures_[polygon] = {&owner, parts_.at({&owner, number})};
    if (planned.loose != nullptr) add_root(add_place_for_loose_surfaces(workspace_, owner, lod), planned.loose, false);
  }

  static void require_to_be_template(const XmlNode& geometry) {
    const XmlNode* holder = geometry.parent;
    while (holder->parent != nullptr && holder->parent->kind == GmlKind::collection) holder = holder->parent->parent;
    if (!holds_template(holder->name))
      throw_unsupported("the template is also the geometry of an object", geometry.extent.begin);
  }

  bool label(PlannedShape& filling, Semantic semantic, const XmlNode* owner, std::string_view lod) {
    if (owner == nullptr) return false;
    if (labelled_.contains({&filling, owner})) return true;
    const auto departure = departures_.find(&filling);
    XmlNode& live = departure == departures_.end() ? *owner->live : *departure->second.part;
    XmlNode* property = add_boundary_surface(workspace_, *owner, live, lod, semantic);
    if (property == nullptr) return false;
    labelled_.emplace(&filling, owner);
    const bool takes_many = property->name.ends_with("MultiSurface");
    add_root(*property, takes_many ? shapes_.fresh(*filling.like, "MultiSurface", {{.value = &filling}}) : &filling,
             true);
    return true;
  }

  void add_root(XmlNode& property, PlannedShape* shape, bool is_boundary) {
    roots_.push_back({{.value = shape}, &property, is_boundary});
  }

  void note_as_kept(const Primitive& primitive) {
    for_each_polygon(primitive, [&](PolygonIndex polygon) {
      const XmlNode& element = planner_.element_of(polygon);
      const auto wishes = wishes_.find(&element);
      if (wishes == wishes_.end()) return;
      wishes->second.push_back(
          {planner_.owner_of(primitive), rank_of(primitive.type, primitive.leftover), {shapes_.as_is(element)}});
    });
  }

  void visit(const XmlNode& node, Setting setting) {
    if (setting.bounded == nullptr && holds_boundary(node)) setting.bounded = node.parent;
    if (setting.bounded != nullptr && !is_geometry(node.kind)) setting.is_shared |= is_shared_surface(node);
    if (holds_template(node.name) || node.kind == GmlKind::remark) setting = {};
    const bool is_property = !is_slot(node) || !is_geometry(node.parent->kind);
    if (is_property && node.is_link()) {
      // A link that the reader did not follow matters only if it leads to something that may change.
      const bool matters = holders_.contains(node.extent.begin) ||
                           workspace_.own(workspace_.id_named_by(node)) != nullptr ||
                           (setting.bounded != nullptr && node.name.starts_with("lod"));
      if (const XmlNode* value = matters ? workspace_.follow(node) : nullptr) add_root(node, *value, setting);
    }
    for (const XmlNode* child : node.children) {
      if (is_property) add_root(node, *child, setting);
      visit(*child, setting);
    }
  }

  [[nodiscard]] bool is_shared_surface(const XmlNode& node) const {
    return std::ranges::any_of(workspace_.far_users_of(node), [](std::string_view name) {
      return name.starts_with("bound") || name == "opening" || name.starts_with("filling");
    });
  }

  void add_root(const XmlNode& slot, const XmlNode& value, const Setting& setting) {
    if (!has_area(value)) return;
    GeometryMember member{&slot, &value};
    const bool follows = setting.bounded != nullptr && is_surface(value.kind) && !is_template(feature_);
    if (follows) {
      member.value = planner_.single(member, following(value, setting));
    } else {
      member.value = is_template(feature_) && !holds_template(slot.name) ? shapes_.as_is(value) : made(member);
    }
    roots_.push_back({member, slot.live, follows});
  }

  PlannedShape* made(const GeometryMember& place) {
    for (const XmlNode* slot : {place.slot, static_cast<const XmlNode*>(nullptr)}) {
      if (const auto planned = primitive_plans_.find({slot, place.was}); planned != primitive_plans_.end())
        return planned->second;
    }
    PlannedShape* unchanged = shapes_.as_is(*place.was);
    if (place.was->kind != GmlKind::collection || unchanged->members.empty()) return unchanged;
    const auto [known, is_new] = collections_.try_emplace(place.was);
    if (!is_new) return known->second;
    std::vector<GeometryMember> members;
    for (GeometryMember member : unchanged->members) {
      if (member.value != nullptr && (member.value = made(member)) == nullptr) continue;
      members.push_back(member);
    }
    return known->second = members.empty() ? nullptr : shapes_.version(*place.was, std::move(members));
  }

  const std::vector<PlannedShape*>& following(const XmlNode& surface, const Setting& setting) {
    PlannedShape* unchanged = shapes_.as_is(surface);
    const auto [known, is_new] = followed_.try_emplace({&surface, setting.bounded, setting.is_shared}, 1, unchanged);
    std::vector<PlannedShape*>& shapes = known->second;
    if (!is_new) return shapes;
    if (const auto wishes = wishes_.find(&surface); wishes != wishes_.end()) {
      const Wish& wish = *std::ranges::min_element(wishes->second, {}, [&](const Wish& one) {
        return std::tuple{one.owner != setting.bounded, one.pieces.empty(), one.rank};
      });
      if (!setting.is_shared || wish.rank == leftover_rank) shapes = wish.pieces;
    } else if (!unchanged->members.empty()) {
      std::vector<GeometryMember> members;
      for (const GeometryMember& member : unchanged->members) {
        if (member.value == nullptr) members.push_back(member);
        if (member.value == nullptr) continue;
        for (PlannedShape* value : following(*member.was, setting)) members.push_back({member.slot, member.was, value});
      }
      shapes = shapes_.versions(surface, std::move(members));
    }
    return shapes;
  }

  Workspace& workspace_;
  PlannedShapes& shapes_;
  const Feature& feature_;
  PrimitivePlanner planner_;
  std::pmr::unordered_set<Offset> holders_{workspace_.memory()};
  std::map<std::pair<const XmlNode*, const XmlNode*>, PlannedShape*> primitive_plans_;  ///< by property and geometry
  std::map<const XmlNode*, PlannedShape*> collections_;
  std::unordered_map<const XmlNode*, std::vector<Wish>> wishes_;  ///< for the polygons of mended primitives
  std::pmr::map<std::tuple<const XmlNode*, const XmlNode*, bool>, std::vector<PlannedShape*>> followed_{
      workspace_.memory()};
  std::set<std::pair<const PlannedShape*, const XmlNode*>> labelled_;
  std::map<std::pair<const XmlNode*, Index>, XmlNode*> parts_;  ///< by their object and number
  Departures departures_;
  std::vector<Root> roots_;
};

}  // namespace

std::vector<Root> plan(Workspace& workspace, PlannedShapes& shapes, const Feature& feature,
                       const RepairedGeometry& geometry) {
  return Planner(workspace, shapes, feature).plan(geometry);
}

}  // namespace v3d::gml
