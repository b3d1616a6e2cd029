#pragma once

#include <functional>

#include "repair/workshop.h"

/// How a ring in space is given few flat faces.
namespace v3d::repair {

/// The cubic search takes rings of up to this many corners.
constexpr size_t longest_spanned_ring = 600;

struct Span {
  std::vector<Corners> triangles;
  double cost = Box::far;
};

/// The triangles on the corners of a ring whose area is least, where those that are neither level nor upright count
/// many times: buildings are mostly walls and floors. `shuns` says of a triangle's normal, and of one of the ring's
/// edges that it has (or none), whether it is the last choice. None if the ring is too long.
using Shunning = std::function<bool(const Vec3& normal, std::optional<size_t> edge)>;
Span span_of(const Workshop& workshop, const Ring& ring, const Shunning& shuns);

/// Joins triangles to as few valid faces as it finds. One without area may be left over.
Faces flat_faces(const Workshop& workshop, std::span<const Corners> triangles, PolygonIndex origin);

}  // namespace v3d::repair
