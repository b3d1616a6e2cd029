// Linked into a copy of the command in place of the shortcuts' own files, to show that --no_shortcuts needs none.
//
// Those that give verdicts end the program. Two also place and measure a fault on both paths; they lie here, in the
// way that the variable LIE names, and no verdict may change for it.

#include <cstdio>
#include <cstdlib>

#include "geometry/polygon/small_ring.h"
#include "geometry/shell/self_intersection.h"
#include "geometry/solid/clearance.h"
#include "geometry/solid/contact.h"

namespace v3d {
namespace {

[[noreturn]] void taken(const char* name) {
  std::fprintf(stderr, "took the shortcut %s\n", name);
  std::_Exit(42);
}

}  // namespace

bool is_simple_small_ring(std::span<const Point2> /*ring*/) { taken(__func__); }
void triangulate_small_ring(std::span<const Point2> /*ring*/, std::span<FlatTriangle> /*triangles*/) {
  taken(__func__);
}
TrianglePairs colliding_triangles(const Mesh& /*mesh*/, const Deadline& /*deadline*/) { taken(__func__); }
TrianglePairs colliding_triangles_of_small_mesh(const Mesh& /*mesh*/) { taken(__func__); }
bool is_star_shaped(const Mesh& /*mesh*/) { taken(__func__); }

std::optional<bool> cube_fits_in_both(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, Decimal /*tolerance*/,
                                      const Deadline& /*deadline*/) {
  taken(__func__);
}

std::optional<bool> closer_than(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, double /*distance*/,
                                const Deadline& /*deadline*/) {
  taken(__func__);
}

Meeting meeting_of(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, const Deadline& /*deadline*/) {
  const char* lie = std::getenv("LIE");
  return {lie != nullptr && std::string_view(lie) == "overlap" ? Contact::volume : Contact::none};
}

std::optional<Depth> depth_of_overlap(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, double /*accuracy*/,
                                      const Deadline& /*deadline*/) {
  return std::nullopt;
}

}  // namespace v3d
