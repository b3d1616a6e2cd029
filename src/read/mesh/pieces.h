#pragma once

#include "model/feature.h"

namespace v3d {

/// The polygons of each connected piece of a mesh, in the order of their first.
///
/// Polygons hang together by an edge, after snapping. Where more than two meet in one, as in houses that stand wall to
/// wall, the points that the file has them share decide, if that leaves none of them alone.
std::vector<std::vector<PolygonIndex>> connected_pieces(const Feature& mesh, Decimal snap_tol);

}  // namespace v3d
