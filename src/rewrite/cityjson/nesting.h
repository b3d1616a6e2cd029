#pragma once

#include "model/repaired_geometry.h"
#include "rewrite/json_text.h"

namespace v3d {

/// Writes a list that is nested as the boundaries of a geometry are, in the layout of the one that it replaces.
class Nesting {
 public:
  /// `type` is that of the geometry which has the old list.
  Nesting(std::string_view text, std::optional<Extent> old, PrimitiveType type);

  [[nodiscard]] std::string ring(std::span<const std::string> corners) const { return levels_[0].joined(corners); }
  [[nodiscard]] std::string polygon(std::span<const std::string> rings) const { return levels_[1].joined(rings); }

  /// Requires a value for each polygon of the solids. Throws a Failure if the type has no room for them.
  [[nodiscard]] std::string geometry(PrimitiveType type, std::span<const RepairedSolid> solids,
                                     std::span<const std::string> values) const;

 private:
  std::array<ListLayout, 5> levels_{};  ///< from a ring up to a list of solids
};

/// Throws a Failure unless each value of such a list belongs to a polygon of the primitive, or with `has_rings` to a
/// ring. It may be short, and null at any depth.
void require_parallel(std::string_view text, std::optional<Extent> values, const Primitive& primitive, bool has_rings);

}  // namespace v3d
