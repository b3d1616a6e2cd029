#include "geometry/polygon/flat_face.h"

namespace v3d {
namespace {

// Four points in a plane make a convex ring exactly if each diagonal has the two other corners on either side, so that
// all four triangles of them turn alike. The first has the normal that fit_plane takes.
//
// The arguments lead from the first corner to the others. Requires that `Number` holds what is computed.
template <class Number>
std::optional<int> view_from_first(const Point& b, const Point& c, const Point* d) {
  const auto turn = [](const Point& u, const Point& v, int axis) {
    return Number{u[next(axis)]} * v[previous(axis)] - Number{u[previous(axis)]} * v[next(axis)];
  };
  const std::array normal{turn(b, c, 0), turn(b, c, 1), turn(b, c, 2)};
  const int axis = dominant_axis(normal);
  if (normal[axis] == 0) return std::nullopt;
  if (d == nullptr) return axis;
  const auto turns_alike = [&](const Point& u, const Point& v) { return sign(turn(u, v, axis)) == sign(normal[axis]); };
  const bool is_convex = turns_alike(c, *d) && turns_alike(b, *d) && turns_alike(c - b, *d - b);
  return is_convex && sign_of_dot({normal[0], normal[1], normal[2]}, *d) == 0 ? std::optional(axis) : std::nullopt;
}

}  // namespace

std::optional<int> view_of_flat_face(const Vertices& vertices, std::span<const VertexIndex> ring) {
  if (ring.size() != 3 && ring.size() != 4) return std::nullopt;
  const Point& a = vertices[ring[0]];
  const Point b = vertices[ring[1]] - a;
  const Point c = vertices[ring[2]] - a;
  const Point d = vertices[ring.back()] - a;
  // Sixty-four bits hold a sum of two products of differences of such differences.
  constexpr int64_t narrow = int64_t{1} << 29;
  uint64_t bits = 0;
  for (int axis = 0; axis < 3; ++axis)
    bits |= static_cast<uint64_t>((b[axis] + narrow) | (c[axis] + narrow) | (d[axis] + narrow));
  const Point* fourth = ring.size() == 4 ? &d : nullptr;
  return bits < 2 * narrow ? view_from_first<int64_t>(b, c, fourth) : view_from_first<Int128>(b, c, fourth);
}

}  // namespace v3d
