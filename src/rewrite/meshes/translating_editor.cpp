#include <algorithm>

#include "prepare/feature.h"
#include "read/mesh/mesh_formats.h"
#include "rewrite/meshes/obj_patch.h"
#include "write/writers.h"

namespace v3d {
namespace {

ObjEntry entry_at(std::optional<uint64_t> position) {
  return position ? ObjEntry{*position, ObjNaming::from_start} : ObjEntry{};
}

/// Where each polygon stands in the OBJ that was written of a mesh.
ObjLayout layout_in(std::string_view text, const OutputMesh& mesh) {
  ObjLayout layout;
  for (const OutputMesh::IndexedCorner& corner : mesh.corners)
    layout.corners.push_back({entry_at(corner.vertex), entry_at(corner.texture_vertex), entry_at(corner.normal)});
  Extent material;
  auto face = mesh.faces.begin();
  for (Extent line; line.begin < text.size(); line.begin = line.end + 1) {
    line.end = text.find('\n', line.begin);
    if (slice(text, line).starts_with("usemtl ")) material = line;
    if (text[line.begin] != 'f') continue;
    if ((face++)->polygon == layout.faces.past()) layout.faces.push_back({.statement = line, .material = material});
    layout.faces.back().statement.end = line.end;
  }
  return layout;
}

/// Writes the mesh as OBJ, and notes where its polygons stand. Throws a Failure if it cannot be read.
Bytes translated(const Format& format, const Source& source, Settings settings, ObjLayout& layout,
                 List<PolygonIndex, Range<CornerIndex>>& corners_of_faces) {
  settings.keeps_provenance = true;
  settings.winding = Winding::automatic;
  const Feature feature = mesh_feature({}, no_offset, settings, {},
                                       [&](FeatureBuilder& builder) { format.read_shell(source.text(), builder); });
  if (feature.primitives[0].solids.empty()) throw Failure(feature.primitives[0].errors.at(0));
  const Deadline never;
  const PreparedFeature prepared(feature, settings, never);
  OutputMesh mesh = format.translate(source, feature);
  mesh.faces = faces_as_given(prepared.primitives()[0].shells()[0]);
  Bytes text;
  write_through([&](std::string_view piece) { text.append(piece); },
                [&](Output& output) { format.of_repair().writer(output, mesh); });
  text.seal();
  layout = layout_in(text.view(), mesh);
  for (const Polygon& polygon : feature.polygons) corners_of_faces.push_back(feature.corners_of(polygon.rings));
  return text;
}

/// Edits the OBJ that a mesh of another format would be.
class TranslatingEditor final : public Editor {
 public:
  TranslatingEditor(const Format& format, const Source& source, const Settings& settings)
      : Editor(capacity_of_mesh(settings)),
        obj_(translated(format, source, settings, layout_, corners_of_faces_), source.name()),
        lists_(obj_.text()) {}

  [[nodiscard]] bool appends_loose_surfaces() const override { return true; }

  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    if (!provenance_of(feature).polygons.at(0).in_whole) return obj_patch_for(feature, geometry, lists_, layout_);
    ObjLayout of_part;
    for (const PolygonSource& polygon : provenance_of(feature).polygons) {
      of_part.faces.push_back(layout_.faces[polygon.in_whole]);
      std::ranges::copy(layout_.corners[corners_of_faces_[polygon.in_whole]], std::back_inserter(of_part.corners));
    }
    return obj_patch_for(feature, geometry, lists_, of_part);
  }

  void write(Output& output, const Patches& patches) const override {
    write_patched_obj(output, obj_, lists_, patches);
  }

 private:
  ObjLayout layout_;
  List<PolygonIndex, Range<CornerIndex>> corners_of_faces_;
  Source obj_;
  ObjLists lists_;
};

}  // namespace

std::unique_ptr<Editor> translating_editor(const Format& format, const Source& source, const Settings& settings) {
  return std::make_unique<TranslatingEditor>(format, source, settings);
}

}  // namespace v3d
