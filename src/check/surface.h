#pragma once

#include "check/context.h"
#include "geometry/shell/mesh.h"
#include "geometry/shell/topology.h"
#include "model/feature.h"

namespace v3d {

/// The outcome of the polygon level for one shell or surface.
struct Surface {
  Mesh mesh;      ///< the snapped vertices, and if asked for, the polygons that have no fault
  Edges edges;    ///< of those polygons
  Errors errors;  ///< one for each bad polygon, ignored or not, with its face set
};

Surface check_polygons(const Context& context, const Feature& feature, const Shell& shell, bool wants_mesh);

/// The same with a mesh, for uses other than a verdict: warped polygons and repeated points do no harm there.
Surface triangulate_leniently(const Context& context, const Feature& feature, const Shell& shell);

/// The normal of a polygon's outer ring, twice its area long.
Vec3 polygon_normal(const Feature& feature, const Polygon& polygon);

/// The mean of the points of a polygon's outer ring, which must have some.
Vec3 polygon_centre(const Feature& feature, const Polygon& polygon);

}  // namespace v3d
