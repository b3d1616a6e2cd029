#include "rewrite/arrays_editor.h"

#include <map>

namespace v3d {

void fields(auto& io, OwnedMesh& mesh) { io(mesh.vertices, mesh.faces, mesh.origins); }

namespace {

/// The arrays are one feature, so a patch is the whole document.
class ArraysEditor : public Editor {
 public:
  explicit ArraysEditor(MeshArrays mesh)
      : Editor({.cavities = false, .parts = false, .loose_surfaces = false}), mesh_(mesh) {}

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    const RepairedPrimitive& repaired = geometry.primitives.at(0);
    if (repaired.solids.size() != 1 || repaired.solids[0].shells.size() != 1 || !feature.provenance)
      throw std::runtime_error("the cure has several shells, which arrays cannot hold");
    const Provenance& provenance = *feature.provenance;
    OwnedMesh result = without_faces();
    std::map<Vec3, int> added;
    const auto number_of = [&](const RepairedCorner& corner) {
      if (corner.point) return static_cast<int>(provenance.points[corner.point].vertex.value_or(0));
      const Vec3 vertex{to_double(corner.numbers[0]), to_double(corner.numbers[1]), to_double(corner.numbers[2])};
      const auto [known, is_new] = added.emplace(vertex, static_cast<int>(result.vertices.size()));
      if (is_new) result.vertices.push_back(vertex);
      return known->second;
    };
    for (const RepairedPolygon& polygon : repaired.solids[0].shells[0].polygons) {
      result.origins.push_back(polygon.origin ? static_cast<int>(polygon.origin.number()) : -1);
      auto& face = result.faces.emplace_back();
      if (polygon.is_kept) face = mesh_.faces[polygon.origin.number()];
      for (const std::vector<RepairedCorner>& ring : polygon.rings)
        std::ranges::transform(ring, std::back_inserter(face.emplace_back()), number_of);
    }
    return packed(result);
  }

  void write(Output& output, const Patches& patches) const override {
    if (patches.count > 0) return void(output << patches.bytes_of(0));
    OwnedMesh same = without_faces();
    same.faces.assign(mesh_.faces.begin(), mesh_.faces.end());
    for (size_t face = 0; face < same.faces.size(); ++face) same.origins.push_back(static_cast<int>(face));
    output << packed(same);
  }

 private:
  [[nodiscard]] OwnedMesh without_faces() const { return {{mesh_.vertices.begin(), mesh_.vertices.end()}, {}, {}}; }

  MeshArrays mesh_;
};

}  // namespace

std::unique_ptr<Editor> arrays_editor(MeshArrays mesh) { return std::make_unique<ArraysEditor>(mesh); }

OwnedMesh mesh_in(std::string_view document) { return Unpacker(document).get<OwnedMesh>(); }

}  // namespace v3d
