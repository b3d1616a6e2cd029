#pragma once

#include <string>

#include "model/verdict.h"
#include "prepare/feature.h"

/// What the HTML report keeps of a feature once its geometry is gone.
namespace v3d {

/// How many corners of one feature a page shows.
constexpr size_t corners_on_a_page = 150'000;

/// How many are kept until then of a feature that a check between features may yet find a fault in, anywhere.
constexpr size_t corners_in_reserve = 100 * corners_on_a_page;

/// The feature's geometry as JSON for the HTML report's 3D view:
///
///     {"origin": [east, north, up] in the file's unit, "stretch": [units in a step of east, of north],
///      "rise": the same for up, if that is not 1, "step": the size of a whole number in "points", "north_first":
///      whether errors' places are, "points": [x, y, z, ...], "omitted": the number of polygons left out, "primitives":
///      [{"lod", "mirrored" if its rings run the other way, "solids": [[shell: [polygon: [ring: [point, ...]], or 0 if
///      left out]]]}], "folds": the two triangles of each listed 204, as [primitive, solid, shell, face, six points]}
///
/// Of a feature with more corners than there is `room` for, only the polygons around its listed errors are drawn.
/// Throws a Failure at the deadline.
std::string drawing_of(const PreparedFeature& feature, const Verdict& verdict, size_t room);

/// A drawing again, with no more than `corners_on_a_page`, around the errors that the verdict has by now.
std::string cut_down(std::string_view drawing, const Verdict& verdict);

/// For the HTML report's search: the distinct hashes of the ids of a feature's parts, primitives, solids, shells and
/// polygons. The ids themselves would make the page several times as large. A hash is the 32-bit FNV-1a of the id's
/// bytes, with A to Z in lower case; report_template/search.js computes the same, and report folders store it.
std::vector<uint32_t> id_hashes_of(const Feature& feature);

}  // namespace v3d
