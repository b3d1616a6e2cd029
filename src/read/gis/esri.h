#pragma once

#include "read/gis/shape.h"

/// The faces that Esri's formats mean, from what GDAL hands over.
namespace v3d {

struct Flatness {
  double tolerance = 0;  ///< how far a point of a hole may be from the plane of its face
  double plan_unit = 1;  ///< about how many units of height make one of the plan
};

/// A MultiPolygon whose faces all run as the first of each patch does. GDAL gives every other triangle of a strip the
/// wrong way round, and any ring that is not marked as an outer one as a hole.
Shape faces_of_multipatch(Shape patches, const Flatness& flatness);

/// A Polygon or MultiPolygon, in which a ring is a hole only if it lies within another in that ring's plane.
Shape faces_of_loose_rings(Shape polygons, const Flatness& flatness);

}  // namespace v3d
