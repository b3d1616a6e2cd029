#pragma once

#include <functional>
#include <set>
#include <span>
#include <vector>

#include "model/verdict.h"

/// What a page shows of a feature that has more errors or more polygons than there is room for.
namespace v3d {

constexpr size_t most_errors_of_a_feature = 500;

/// The errors of a feature that the HTML report lists, in their order. If there are too many, the codes share the
/// room evenly, so that a common one does not crowd out a rare one.
std::vector<const Error*> listed_errors(const Verdict& verdict);

/// The positions of a primitive, a solid, a shell and a face.
using FaceAt = std::array<int, 4>;

FaceAt face_at(const Place& place);

/// What the drawing of a feature must show: where its listed errors are, or else its centre, and the faces that they
/// name.
struct Focus {
  std::vector<Vec3> spots;
  std::set<FaceAt> faces;

  /// `in_drawing` takes a place from the file's coordinates to those of the polygons.
  Focus(const Verdict& verdict, const std::function<Vec3(const Vec3&)>& in_drawing);
};

/// A polygon of a feature that is too large to be drawn whole.
struct Drawable {
  Box box;
  size_t corners = 0;
  bool is_named = false;  ///< by an error, so that it comes before all others
};

/// Which polygons to draw with `room` for so many corners. Each belongs to the spot that is nearest to it, and the
/// spots take turns at choosing their nearest, so that one in a fine mesh leaves room for one in a coarse mesh.
/// Requires a spot.
std::vector<bool> surroundings_of(std::vector<Vec3> spots, std::span<const Drawable> polygons, size_t room);

}  // namespace v3d
