// Linked into a copy of the command in place of the shortcuts' own files, to show that --no_shortcuts needs none.
//
// Those that give verdicts end the program. Three also place and measure a fault on both paths; they lie here, in the
// way that the variable LIE names, and no verdict may change for it.

#include <cstdio>
#include <cstdlib>

#include "geometry/polygon/flat_face.h"
#include "geometry/polygon/ring_sweep.h"
#include "geometry/polygon/small_ring.h"
#include "geometry/shell/faces_apart.h"
#include "geometry/shell/self_intersection.h"
#include "geometry/shell/sheet.h"
#include "geometry/solid/clearance.h"
#include "geometry/solid/contact.h"
#include "geometry/solid/enclosing.h"
#include "read/gml/xml_parsers.h"

namespace v3d {
namespace {

[[noreturn]] void taken(const char* name) {
  std::fprintf(stderr, "took the shortcut %s\n", name);
  std::_Exit(42);
}

bool lies_of_overlap() {
  const char* lie = std::getenv("LIE");
  return lie != nullptr && std::string_view(lie) == "overlap";
}

}  // namespace

bool scan_plain_xml(std::string_view /*text*/, Offset /*base*/, ElementBuilder& /*builder*/) { taken(__func__); }
std::optional<int> view_of_flat_face(const Vertices& /*vertices*/, std::span<const VertexIndex> /*ring*/) {
  taken(__func__);
}
bool is_simple_small_ring(std::span<const Point2> /*ring*/) { taken(__func__); }
void triangulate_small_ring(std::span<const Point2> /*ring*/, std::span<FlatTriangle> /*triangles*/) {
  taken(__func__);
}
TrianglePairs colliding_triangles(const Mesh& /*mesh*/, const Deadline& /*deadline*/, size_t /*most*/) {
  taken(__func__);
}
bool faces_stay_apart(const ShellOfFaces& /*shell*/) { taken(__func__); }
bool is_single_layer(const Mesh& /*mesh*/, const Topology& /*topology*/, const Deadline& /*deadline*/) {
  taken(__func__);
}
bool is_star_shaped(const Mesh& /*mesh*/) { taken(__func__); }

std::optional<bool> cube_fits_in_both(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, Decimal /*tolerance*/,
                                      const Deadline& /*deadline*/) {
  taken(__func__);
}

std::optional<bool> closer_than(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, double /*distance*/,
                                const Deadline& /*deadline*/) {
  taken(__func__);
}

bool are_parted_by_a_face(const TriangulatedSolid& /*a*/, const TriangulatedSolid& /*b*/) { taken(__func__); }

std::vector<Segment> edges_in_contact(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/,
                                      const Deadline& /*deadline*/) {
  taken(__func__);
}

std::set<Index> cavities_that_may_enclose(const std::vector<TouchingShells>& /*contacts*/,
                                          const Deadline& /*deadline*/) {
  taken(__func__);
}

SweptRings sweep_rings(const FlatPolygon& /*polygon*/, const Deadline& /*deadline*/) {
  return {lies_of_overlap() ? std::optional(Code::intersection_rings) : std::nullopt};
}

Meeting meeting_of(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, const Deadline& /*deadline*/,
                   Contact /*enough*/) {
  return {lies_of_overlap() ? Contact::volume : Contact::none};
}

std::optional<Depth> depth_of_overlap(const IndexedSolid& /*a*/, const IndexedSolid& /*b*/, double /*accuracy*/,
                                      const Deadline& /*deadline*/) {
  return std::nullopt;
}

}  // namespace v3d
