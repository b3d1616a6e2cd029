#pragma once

#include "rewrite/cityjson/known_text.h"
#include "rewrite/cityjson/textures.h"

namespace v3d {

/// What all the geometries that one patch writes have in common.
struct PatchSite {
  std::string_view text;
  const Feature& feature;
  const Provenance& known;
  std::vector<Extent> geometries;  ///< where each primitive stands
  SharedList vertices;
  const TextureVertices& texture_vertices;
  NewEntries& entries;
  mutable KnownText read{text};
};

/// The geometry object of a primitive once it is mended, with its semantics, materials and textures in step. Requires
/// that it has solids. Throws a Failure if those lists did not fit the old boundaries, so that they would lose
/// something.
std::string repaired_geometry(const PatchSite& site, const RepairedPrimitive& repaired);

/// The same for one of its new parts.
std::string geometry_of_part(const PatchSite& site, const RepairedPrimitive& repaired, const RepairedSolid& part);

/// The same for its loose surfaces, as a MultiSurface.
std::string geometry_of_loose_surfaces(const PatchSite& site, const RepairedPrimitive& repaired);

}  // namespace v3d
