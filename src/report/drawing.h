#pragma once

#include <string>

#include "model/verdict.h"
#include "prepare/feature.h"

namespace v3d {

/// The feature's geometry as JSON for the HTML report's 3D view:
///
///     {"origin": [east, north, up] in the file's unit, "stretch": [units in a step of east, of north],
///      "rise": the same for up, if that is not 1, "step": the size of a whole number in "points", "north_first":
///      whether errors' places are, "points": [x, y, z, ...], "omitted": the number of polygons left out, "primitives":
///      [{"lod", "mirrored" if its rings run the other way, "solids": [[shell: [polygon: [ring: [point, ...]], or 0 if
///      left out]]]}], "folds": the two triangles of each listed 204, as [primitive, solid, shell, face, six points]}
///
/// Of a very large feature, only the polygons around its listed errors are drawn. Throws a Failure at the deadline.
std::string drawing_of(const PreparedFeature& feature, const Verdict& verdict);

}  // namespace v3d
