#include <algorithm>
#include <map>

#include "prepare/feature.h"
#include "read/mesh/mesh_formats.h"
#include "rewrite/meshes/mesh_contents.h"
#include "rewrite/meshes/mesh_text.h"
#include "rewrite/meshes/obj_patch.h"
#include "rewrite/splices.h"

namespace v3d {
namespace {

using ObjFace = std::vector<CornerIndex>;

/// One ring that runs out to each hole and back. That is no valid face either, and loses no corner.
ObjFace with_cuts_to_holes(const Feature& feature, const Polygon& polygon) {
  ObjFace face;
  for (const RingIndex ring : polygon.rings) {
    const Range<CornerIndex> corners = feature.rings[ring];
    if (corners.count == 0) continue;
    const bool is_hole = !face.empty();
    if (is_hole) face.push_back(face[0]);
    for (const CornerIndex corner : corners) face.push_back(corner);
    if (is_hole) face.push_back(corners.first);
  }
  return face;
}

/// OBJ has no holes, so a polygon with any becomes its triangles, unless its rings are faulty.
std::vector<ObjFace> faces_for(const PreparedShell& shell, FaceIndex face) {
  const Feature& feature = shell.owner();
  const Polygon& polygon = shell.given(face);
  if (polygon.rings.count < 2) return {with_cuts_to_holes(feature, polygon)};
  const PolygonStatus& status = shell.status(face);
  if (!status.is_sound() || status.was_mended || status.has_turned_hole) return {with_cuts_to_holes(feature, polygon)};
  std::map<VertexIndex, CornerIndex> corner_at;
  for (const RingIndex ring : polygon.rings) {
    for (Index i = 0; i < feature.rings[ring].count; ++i)
      corner_at.emplace(shell.ring(ring)[i], feature.rings[ring][i]);
  }
  std::vector<ObjFace> faces;
  PreparedPolygon workspace = shell.workspace();
  for (const Triangle& triangle : shell.triangles(face, workspace)) {
    ObjFace& corners = faces.emplace_back();
    for (const VertexIndex vertex : triangle.corners) corners.push_back(corner_at.at(vertex));
  }
  return faces;
}

/// Writes the mesh as OBJ, and notes where its polygons stand. Throws a Failure if it cannot be read.
Bytes translated(const Source& source, const std::string& format, Settings settings, ObjLayout& layout,
                 List<PolygonIndex, Range<CornerIndex>>& corners_of_faces) {
  settings.keeps_provenance = true;
  settings.winding = Winding::automatic;
  const MeshFormat* reader = mesh_format_of(source.text(), source.name());
  const Feature feature =
      mesh_feature({}, no_offset, settings, {}, [&](FeatureBuilder& builder) { reader->read(source.text(), builder); });
  if (feature.primitives[0].solids.empty()) throw Failure(feature.primitives[0].errors.at(0));
  MeshContents contents = contents_of(source, format, feature);
  const Deadline never;
  const PreparedFeature prepared(feature, settings, never);
  const PreparedShell& shell = prepared.primitives()[0].shells()[0];

  // A file without a byte is no OBJ.
  Bytes text(contents.lists.empty() ? "#\n" : "");
  text.append(contents.lists);
  std::string group;
  std::string material;
  Extent use_of_material;
  for (const FaceIndex face : shell.faces()) {
    if (!contents.groups.empty() && contents.groups[shell.polygon_of(face)] != group) {
      group = contents.groups[shell.polygon_of(face)];
      text.append("g " + (group.empty() ? "default" : group) + "\n");
    }
    if (!contents.materials.empty() && contents.materials[shell.polygon_of(face)] != material) {
      material = contents.materials[shell.polygon_of(face)];
      const std::string statement = "usemtl " + material;
      use_of_material = {text.size(), text.size() + statement.size()};
      text.append(statement + "\n");
    }
    std::string lines;
    for (const ObjFace& corners : faces_for(shell, face)) {
      lines += "f";
      for (const CornerIndex corner : corners) lines += spelled(contents.corners[corner]);
      lines += "\n";
    }
    layout.faces.push_back({.statement = {text.size(), text.size() + lines.size() - 1}, .material = use_of_material});
    corners_of_faces.push_back(feature.corners_of(shell.given(face).rings));
    text.append(lines);
  }
  text.append(contents.edges);
  text.seal();
  layout.corners = std::move(contents.corners);
  return text;
}

/// Edits the OBJ that a mesh of another format would be.
class TranslatingEditor final : public Editor {
 public:
  TranslatingEditor(const Source& source, const std::string& format, const Settings& settings)
      : capacity_(capacity_of_mesh(settings)),
        obj_(translated(source, format, settings, layout_, corners_of_faces_), source.name()),
        lists_(obj_.text()) {}

  [[nodiscard]] Capacity capacity() const override { return capacity_; }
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

  void write(Output& output, const std::function<Patches()>& from_start) const override {
    write_obj(output, obj_, lists_, from_start);
  }

 private:
  Capacity capacity_;
  ObjLayout layout_;
  List<PolygonIndex, Range<CornerIndex>> corners_of_faces_;
  Source obj_;
  ObjLists lists_;
};

}  // namespace

std::unique_ptr<Editor> translating_editor(const Source& source, const std::string& format, const Settings& settings) {
  return std::make_unique<TranslatingEditor>(source, format, settings);
}

}  // namespace v3d
