#pragma once

#include "rewrite/cityjson/known_text.h"
#include "rewrite/cityjson/textures.h"

namespace v3d {

/// What all the geometries that one patch writes have in common.
struct PatchSite {
  std::string_view text;
  const Feature& feature;
  std::vector<Extent> geometries;  ///< where each primitive stands
  SharedList vertices;
  const TextureVertices& texture_vertices;
  NewEntries& entries;
  const Provenance& known = provenance_of(feature);
  mutable KnownText read{text};
};

/// The geometry object of a primitive once it is mended, with its semantics, materials and textures in step. Requires
/// that it has solids. Throws a Failure if those lists did not fit the old boundaries, so that they would lose
/// something.
std::string repaired_geometry(const PatchSite& site, const RepairedPrimitive& repaired);

/// The same for what leaves that primitive: one of its new parts, or its loose surfaces.
std::string new_geometry(const PatchSite& site, Index primitive, PrimitiveType type, const RepairedSolid& solid);

}  // namespace v3d
