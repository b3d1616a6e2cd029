#include "python/triangles.h"

#include "prepare/feature.h"

namespace v3d {

std::optional<std::vector<std::array<int, 3>>> triangles_of(const OwnedMesh& mesh, Settings settings) {
  settings.keeps_provenance = true;
  settings.winding = Winding::automatic;
  settings.axis_order = AxisOrder::automatic;
  const Feature feature = std::move(open_arrays(mesh.arrays(), settings).next().value_or(ReadTask{}).read().at(0));
  if (feature.primitives.at(0).solids.empty()) return std::nullopt;
  const Deadline never;
  const PreparedFeature prepared(feature, settings, never);
  const PreparedShell& shell = prepared.primitives()[0].shells()[0];
  List<VertexIndex, int> numbers(shell.vertices().size());
  for (const FaceIndex face : shell.faces()) {
    if (!shell.status(face).is_sound()) return std::nullopt;
    for (const RingIndex ring : shell.given(face).rings) {
      for (Index i = 0; i < feature.rings[ring].count; ++i)
        numbers[shell.ring(ring)[i]] =
            static_cast<int>(provenance_of(feature).points[feature.ring(ring)[i]].vertex.value_or(0));
    }
  }
  std::vector<std::array<int, 3>> triangles;
  for (const Triangle& triangle : shell.mesh().triangles)
    triangles.push_back({numbers[triangle.corners[0]], numbers[triangle.corners[1]], numbers[triangle.corners[2]]});
  return triangles;
}

}  // namespace v3d
