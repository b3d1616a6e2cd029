#pragma once

#include <optional>
#include <string_view>

#include "model/feature.h"
#include "read/gml/xml_scope.h"

namespace v3d {

/// What an element is to the reading of geometry.
enum class GmlKind : uint8_t {
  foreign,  ///< not GML
  other,    ///< GML, but none of the below
  remark,   ///< a name, description or the like, which holds no geometry
  pos,
  pos_list,
  coordinates,
  coord,
  exterior,
  interior,
  member,  ///< a property that holds parts of a geometry
  // Geometries from here on.
  point,
  line,  ///< a run of points joined by straight edges
  linear_ring,
  curve,  ///< a run of curves
  orientable_curve,
  unvalidated,  ///< other points, curves and grids
  unsupported_surface,
  polygon,
  orientable_surface,
  composite_surface,
  multi_surface,
  solid,
  multi_solid,
  composite_solid,
  collection,
};

GmlKind gml_kind(std::string_view local_name, XmlNamespace space);

inline bool is_geometry(GmlKind kind) { return kind >= GmlKind::point; }
inline bool is_surface(GmlKind kind) { return kind >= GmlKind::unsupported_surface && kind <= GmlKind::multi_surface; }

/// The type that a geometry has when it is no part of another; none if it is not a primitive.
std::optional<PrimitiveType> primitive_type_of(GmlKind kind);

}  // namespace v3d
