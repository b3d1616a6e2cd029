#pragma once

#include "model/repaired_geometry.h"
#include "rewrite/gml/shapes.h"

namespace v3d::gml {

/// The rings of a polygon that is not kept, as its text must have them. Requires the feature's provenance.
std::vector<PieceRing> rings_for_text(const Feature& feature, const RepairedPolygon& polygon, bool is_reversed);

/// Cuts a flat ring into triangles that all have an area. Gives none if it finds no way.
std::vector<PieceRing> triangles_of(PieceRing ring);

}  // namespace v3d::gml
