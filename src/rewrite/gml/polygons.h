#pragma once

#include "model/repaired_geometry.h"
#include "rewrite/gml/shapes.h"

namespace v3d::gml {

struct RingText {
  const XmlNode* slot;
  const XmlNode* ring;
};

/// In the reader's order: the exterior first.
std::vector<RingText> rings_of(Workspace& workspace, const XmlNode& polygon);

/// The rings of a polygon that is not kept, as its text must have them. Requires the feature's provenance.
std::vector<PieceRing> rings_for_text(const Feature& feature, const RepairedPolygon& polygon, bool is_reversed);

/// Cuts a flat ring into triangles that all have an area. Gives none if it finds no way.
std::vector<PieceRing> triangles_of(PieceRing ring);

/// Adds copies of the children of `model` that are no parts of it, such as its name, to `copy`.
void copy_remarks(Workspace& workspace, const XmlNode& model, XmlNode& copy);

/// Gives a polygon its element. The heir of its origin gets that element itself, with its id and those of its rings.
void write_polygon(Workspace& workspace, PlannedShape& shape, bool is_heir);

}  // namespace v3d::gml
