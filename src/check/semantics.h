#pragma once

#include <map>

#include "check/context.h"
#include "prepare/feature.h"

/// The checks of labels. Places start at the solid, and are on the feature's grid.
namespace v3d {

/// Whether a label allows this angle between a polygon's outward normal and up, in degrees.
bool fits_label(Semantic semantic, double slope);

/// 631 for the labelled polygons of a primitive.
Errors misoriented_surfaces(const Context& context, const PreparedPrimitive& primitive);

/// A feature's solids by their object and LoD. The feature must outlive it.
class SolidsByObject {
 public:
  using Solids = std::span<const PreparedPrimitive* const>;

  explicit SolidsByObject(const PreparedFeature& feature);

  /// Those of a primitive's object and LoD.
  [[nodiscard]] Solids beside(const Primitive& primitive) const;

 private:
  std::map<std::pair<Index, std::string_view>, std::vector<const PreparedPrimitive*>> solids_;
};

/// 617 for the labelled polygons of a surface primitive that are no face of the solids beside it. Nothing if there are
/// none.
Errors surfaces_not_in_solid(const Context& context, SolidsByObject::Solids beside, const PreparedPrimitive& primitive);

/// Whether the primitive's object has a solid at the primitive's LoD.
bool has_solid_beside(const Feature& feature, const Primitive& primitive);

}  // namespace v3d
