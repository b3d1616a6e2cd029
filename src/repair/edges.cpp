#include "repair/edges.h"

#include "geometry/exact/disjoint_sets.h"

namespace v3d::repair {
namespace {

FaceSets joined_by(const EdgeUses& edges, size_t face_count, size_t most_uses) {
  DisjointSets sets(face_count);
  for (const auto& [edge, uses] : edges) {
    for (size_t i = 1; i < uses.size() && uses.size() <= most_uses; ++i) sets.join(uses[0].face, uses[i].face);
  }
  FaceSets all(face_count);
  for (Index face = 0; face < face_count; ++face) all[sets.find(face)].push_back(face);
  std::erase_if(all, [](const auto& set) { return set.empty(); });
  return all;
}

}  // namespace

EdgeUses uses_of_edges(std::span<const Face> faces) {
  EdgeUses edges;
  for (Index face = 0; face < faces.size(); ++face) {
    for (Index ring = 0; ring < faces[face].rings.size(); ++ring) {
      Index corner = 0;
      for_each_edge(faces[face].rings[ring], [&](const Point& from, const Point& to) {
        if (from != to) edges[std::minmax(from, to)].push_back({face, ring, corner, from < to});
        ++corner;
      });
    }
  }
  return edges;
}

bool has_open_edge(const EdgeUses& edges) {
  return std::ranges::any_of(edges, [](const auto& entry) { return is_open(entry.second); });
}

FaceSets components_of(const EdgeUses& edges, size_t face_count) { return joined_by(edges, face_count, no_index); }
FaceSets patches_of(const EdgeUses& edges, size_t face_count) { return joined_by(edges, face_count, 2); }

Faces faces_among(std::span<const Face> faces, std::span<const Index> chosen) {
  Faces some;
  some.reserve(chosen.size());
  for (const Index face : chosen) some.push_back(faces[face]);
  return some;
}

void insert_corners(Faces& faces, const std::map<Segment, Ring>& corners) {
  for (Face& face : faces) {
    for (Ring& ring : face.rings) {
      Ring longer;
      for_each_edge(ring, [&](const Point& from, const Point& to) {
        longer.push_back(from);
        const auto found = corners.find(std::minmax(from, to));
        if (found == corners.end()) return;
        const Ring& more = found->second;
        from < to ? longer.insert(longer.end(), more.begin(), more.end())
                  : longer.insert(longer.end(), more.rbegin(), more.rend());
      });
      ring = std::move(longer);
    }
  }
}

}  // namespace v3d::repair
