#pragma once

#include <functional>

#include "repair/context.h"

/// How a ring in space is given few flat faces.
namespace v3d::repair {

/// The cubic search takes rings of up to this many corners.
constexpr size_t longest_spanned_ring = 600;

struct Span {
  std::vector<Corners> triangles;
  double cost = Box::far;
};

/// What a triangle costs beyond its area, by its area vector and by the corners of the ring that one of its sides runs
/// from and to. The dearest side counts.
using Penalty = std::function<double(const Vec3& normal, size_t from, size_t to)>;

/// The triangles on the corners of a ring that cover least in plan, and then have the least area, where those that are
/// neither level nor upright count many times: buildings are mostly walls and floors. None if the ring is too long. The
/// search is Klincsek's dynamic programme (1980), as Liepa (2003) uses it to fill holes.
Span span_of(const RepairContext& context, const Ring& ring, const Penalty& penalty);

/// Joins triangles to as few valid faces as it finds. One without area may be left over.
Faces flat_faces(const RepairContext& context, std::span<const Corners> triangles, PolygonIndex origin);

}  // namespace v3d::repair
