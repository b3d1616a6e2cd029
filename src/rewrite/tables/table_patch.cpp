#include "rewrite/tables/table_patch.h"

#include "rewrite/tables/wkb_writer.h"

namespace v3d {
namespace {

Shape face_of(const RepairedPolygon& polygon, const Feature& feature) {
  Shape face{ShapeType::polygon, true};
  if (polygon.is_kept) {
    for (const RingIndex ring : feature.polygons[polygon.origin].rings) {
      Shape& kept = face.parts.emplace_back(Shape{ShapeType::ring, true});
      for (const PointIndex point : feature.ring(ring))
        kept.points.push_back(provenance_of(feature).points[point].numbers);
    }
  }
  for (const std::vector<RepairedCorner>& ring : polygon.rings) {
    Shape& repaired = face.parts.emplace_back(Shape{ShapeType::ring, true});
    for (const RepairedCorner& corner : ring) repaired.points.push_back(corner.numbers);
    repaired.points.push_back(ring.at(0).numbers);
  }
  return face;
}

/// As the row's old type if that can hold them, so that its layer keeps one type.
std::string wkb_of_faces(std::vector<Shape> faces, ShapeType old, bool joins_rows) {
  const auto is_triangle = [](const Shape& face) { return face.parts.size() == 1 && face.parts[0].points.size() == 4; };
  if ((old == ShapeType::tin || (old == ShapeType::triangle && faces.size() == 1)) &&
      std::ranges::all_of(faces, is_triangle)) {
    for (Shape& face : faces) face.type = ShapeType::triangle;
    if (old == ShapeType::tin) return wkb_of({old, true, {}, std::move(faces)});
  }
  if (old == ShapeType::polygon || old == ShapeType::triangle || old == ShapeType::curve_polygon) {
    if (faces.size() == 1) return wkb_of(faces[0]);
    // Several would be read as a solid.
    if (!joins_rows) throw_unsupported("its row holds one polygon");
  }
  const bool is_polyhedral = old == ShapeType::polyhedral_surface || old == ShapeType::tin || old >= ShapeType::solid;
  const ShapeType type = is_polyhedral                     ? ShapeType::polyhedral_surface
                         : old == ShapeType::multi_surface ? old
                                                           : ShapeType::multi_polygon;
  return wkb_of({type, true, {}, std::move(faces)});
}

/// A collection with a PolyhedralSurface for each solid.
std::string wkb_of_composite(const RepairedPrimitive& repaired, const Feature& feature) {
  Shape collection{ShapeType::collection, true};
  for (const RepairedSolid& solid : repaired.solids) {
    if (solid.shells.size() != 1)
      throw_unsupported("a GeoPackage holds neither cavities nor several solids in one row");
    Shape& member = collection.parts.emplace_back(Shape{ShapeType::polyhedral_surface, true});
    for (const RepairedPolygon& polygon : solid.shells[0].polygons) member.parts.push_back(face_of(polygon, feature));
  }
  return wkb_of(collection);
}

}  // namespace

TablePatch table_patch_for(const Feature& feature, const RepairedGeometry& geometry, bool joins_rows) {
  const std::vector<RowSource>& rows = provenance_of(feature).rows;
  const RepairedPrimitive& repaired = geometry.primitives.at(0);
  if (feature.primitives.size() == 1 && repaired.type == PrimitiveType::multi_solid && rows.size() == 1) {
    if (!rows[0].is_all_faces) throw_unsupported("its row has points or lines beside its faces");
    return {rows[0].layer, {{rows[0].number, false, wkb_of_composite(repaired, feature)}}};
  }
  if (feature.primitives.size() > 1 || repaired.solids.size() != 1 || repaired.solids[0].shells.size() != 1)
    throw_unsupported("a GeoPackage holds neither cavities nor several solids in one row");

  std::vector<std::vector<Shape>> faces(rows.size() + 1);
  std::vector<size_t> kept(rows.size() + 1);
  for (const RepairedPolygon& polygon : repaired.solids[0].shells[0].polygons) {
    const size_t after = polygon.origin
                             ? std::ranges::upper_bound(rows, polygon.origin, {}, &RowSource::first) - rows.begin()
                             : rows.size() + 1;
    const size_t row = rows.size() == 1 ? 0 : after - 1;
    faces[row].push_back(face_of(polygon, feature));
    kept[row] += polygon.is_kept ? 1 : 0;
  }

  TablePatch patch{rows.at(0).layer};
  for (size_t i = 0; i < rows.size(); ++i) {
    const size_t count = (i + 1 < rows.size() ? rows[i + 1].first : feature.polygons.past()) - rows[i].first;
    TablePatch::Row& row =
        patch.rows.emplace_back(TablePatch::Row{rows[i].number, kept[i] == count && faces[i].size() == count});
    if (row.is_kept) continue;
    if (!rows[i].is_all_faces) throw_unsupported("its row has points or lines beside its faces");
    row.geometry = wkb_of_faces(std::move(faces[i]), static_cast<ShapeType>(rows[i].type), joins_rows);
  }
  if (!faces.back().empty())
    patch.fillings = wkb_of_faces(std::move(faces.back()), static_cast<ShapeType>(rows.back().type), joins_rows);
  return patch;
}

}  // namespace v3d
