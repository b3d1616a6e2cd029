#include "geometry/polygon/flat_face.h"

namespace v3d {

// Four points in a plane make a convex ring exactly if each diagonal has the two other corners on either side, so that
// all four triangles of them turn alike. The first has the normal that fit_plane takes.
std::optional<int> view_of_flat_face(const Vertices& vertices, std::span<const VertexIndex> ring) {
  if (ring.size() != 3 && ring.size() != 4) return std::nullopt;
  const Point& a = vertices[ring[0]];
  const Point& b = vertices[ring[1]];
  const Point& c = vertices[ring[2]];
  const Normal normal = normal_of(a, b, c);
  if (is_zero(normal)) return std::nullopt;
  const int axis = dominant_axis(normal);
  if (ring.size() == 3) return axis;
  const Point& d = vertices[ring[3]];
  const auto turns_alike = [&, turn = sign(normal[axis])](const Point& p, const Point& q, const Point& r) {
    return orientation(without_axis(p, axis), without_axis(q, axis), without_axis(r, axis)) == turn;
  };
  const bool is_convex = turns_alike(b, c, d) && turns_alike(c, d, a) && turns_alike(d, a, b);
  return is_convex && sign_of_dot(normal, d - a) == 0 ? std::optional(axis) : std::nullopt;
}

}  // namespace v3d
