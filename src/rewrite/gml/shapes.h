#pragma once

#include <tuple>

#include "rewrite/gml/workspace.h"

/// The geometry that a member is to have, before it is settled where each part of it stands and where it is linked to.
namespace v3d::gml {

/// A corner's part in a place on a polygon.
struct CornerWeight {
  Index ring = 0;
  Index position = 0;  ///< in the ring's text
  double weight = 0;
};

struct PieceCorner {
  Coordinates numbers{};
  std::array<CornerWeight, 3> shares{};
};

/// As the text is to run, without a closing point.
using PieceRing = std::vector<PieceCorner>;

struct PlannedShape;

/// One value of a property.
struct GeometryMember {
  const XmlNode* slot = nullptr;  ///< the property that led here, if any
  const XmlNode* was = nullptr;   ///< what that led to
  PlannedShape* value = nullptr;  ///< null where a link leads nowhere
  bool is_inline = false;         ///< the value stands here; other members link to it
};

/// A geometry. Users that want the same of one element get the same shape, and so go on sharing it.
struct PlannedShape {
  const XmlNode* origin = nullptr;  ///< the element of which it is a version
  const XmlNode* like = nullptr;    ///< the element whose manner it takes: the origin, if it has one
  std::string_view name{};
  std::vector<GeometryMember> members{};
  std::vector<PieceRing> rings{};  ///< of a polygon that is changed or new
  bool is_unchanged = false;

  bool is_placed = false;
  XmlNode* element = nullptr;

  /// For each ring of a polygon whose text is new: its element, and the ring that it copies or else null.
  std::vector<std::pair<XmlNode*, const XmlNode*>> written_rings{};

  [[nodiscard]] bool is_polygon() const {
    return !rings.empty() || (origin != nullptr && origin->kind == GmlKind::polygon);
  }
};

/// A geometry that is part of no other.
struct Root {
  GeometryMember member{};
  XmlNode* holder = nullptr;  ///< the live property
  bool is_boundary = false;
};

class PlannedShapes {
 public:
  explicit PlannedShapes(Workspace& workspace) : workspace_(workspace) {}

  /// An element as it is. Null if it is being asked for already, as in a circle of links.
  PlannedShape* as_is(const XmlNode& node);

  /// A version of a geometry with other members, and perhaps another name.
  PlannedShape* version(const XmlNode& origin, std::vector<GeometryMember> members, std::string_view name = {});

  /// What takes the place of a geometry when these are its members: nothing if there are none, and one for each if it
  /// takes only one.
  std::vector<PlannedShape*> versions(const XmlNode& origin, std::vector<GeometryMember> members);

  PlannedShape* fresh(const XmlNode& like, std::string_view name, std::vector<GeometryMember> members);

  /// A piece of `origin`, or without one a polygon in the manner of `like`.
  PlannedShape* polygon(const XmlNode* origin, const XmlNode& like, std::vector<PieceRing> rings);

  PlannedShape* duplicate(const PlannedShape& shape);

 private:
  using Key = std::tuple<const XmlNode*, std::string_view,
                         std::vector<std::tuple<const XmlNode*, const XmlNode*, PlannedShape*>>>;

  Workspace& workspace_;
  std::pmr::deque<PlannedShape> all_{workspace_.memory()};
  std::pmr::unordered_map<const XmlNode*, PlannedShape*> unchanged_{workspace_.memory()};
  std::pmr::map<Key, PlannedShape*> versions_{workspace_.memory()};
  std::map<std::pair<const XmlNode*, std::string>, PlannedShape*> pieces_;
  size_t depth_ = 0;
};

/// Whether it is a property that holds the parts of a geometry.
inline bool is_slot(const XmlNode& node) {
  return node.kind == GmlKind::member || node.kind == GmlKind::exterior || node.kind == GmlKind::interior;
}

/// Whether it holds many values, and can link to none.
inline bool is_array(const XmlNode& slot) { return slot.kind == GmlKind::member && slot.name.ends_with('s'); }

/// Whether it is a surface or solid, or may hold some.
inline bool has_area(const XmlNode& node) { return node.kind > GmlKind::unsupported_surface; }

/// Whether it is a surface whose members may be any surfaces.
inline bool is_list(const XmlNode& node) {
  return node.kind == GmlKind::multi_surface || node.name == "CompositeSurface" || node.name == "Shell";
}

inline bool is_patch_name(std::string_view name) {
  return name == "Triangle" || name == "Rectangle" || name == "PolygonPatch";
}

}  // namespace v3d::gml
