#include <algorithm>
#include <map>
#include <set>

#include "geometry/shell/snap.h"
#include "read/gis/row_feature.h"

namespace v3d {
namespace {

bool members_are_solids(const Primitive& collection, const Feature& feature, Decimal snap_tol) {
  const Snapped snapped = snap(feature.points, feature.corners, shifted(snap_tol, feature.frame.places));
  std::map<std::set<VertexIndex>, const Solid*> member_with_ring;
  for (const Solid& member : collection.solids) {
    std::map<std::pair<VertexIndex, VertexIndex>, int> uses_of_edge;
    for (const Polygon& polygon : feature.polygons[member.shells[0].polygons]) {
      for (const Range<CornerIndex> corners : feature.rings[polygon.rings]) {
        const auto ring = snapped.vertex_of[corners];
        for (size_t i = 0; i < ring.size(); ++i) {
          const VertexIndex to = ring[(i + 1) % ring.size()];
          if (ring[i] != to) ++uses_of_edge[std::minmax(ring[i], to)];
        }
      }
      if (polygon.rings.count == 0) continue;
      const auto outer = snapped.vertex_of[feature.rings[polygon.rings.first]];
      if (member_with_ring.try_emplace({outer.begin(), outer.end()}, &member).first->second != &member) return true;
    }
    const auto is_loose = [](const auto& entry) { return entry.second == 1; };
    if (!uses_of_edge.empty() && std::ranges::none_of(uses_of_edge, is_loose)) return true;
  }
  return false;
}

}  // namespace

void join_unless_solids(Primitive& collection, const Feature& feature, Decimal snap_tol) {
  // One that could not be read has no members.
  if (collection.solids.empty() || members_are_solids(collection, feature, snap_tol)) return;
  Range<PolygonIndex>& faces = collection.solids.front().shells[0].polygons;
  faces.count = collection.solids.back().shells[0].polygons.past() - faces.first;
  collection.solids.resize(1);
  collection.type = PrimitiveType::solid;
}

}  // namespace v3d
