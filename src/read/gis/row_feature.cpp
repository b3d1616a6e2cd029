#include "read/gis/row_feature.h"

#include <fmt/format.h>

#include <mutex>
#include <set>

#include "read/builder.h"
#include "read/gis/esri.h"
#include "read/gis/row_attributes.h"
#include "read/reader.h"

namespace v3d {
namespace {

/// A verdict refers to the name of its unit, and may outlive the table.
Crs::Unit lasting_unit(const std::string& name, double size, std::string_view standard) {
  if (std::abs(size - 1) < 1e-9 || !(size > 0 && size < Box::far)) return {standard};
  static std::mutex mutex;
  static std::set<std::string> names;
  const std::lock_guard lock(mutex);
  return {*names.insert(name).first, size};
}

/// Every table has its east first, whatever the authority of its CRS says.
Georeference georeference_of(const TableCrs& given) {
  Georeference reference{given.code, crs_named(given.code), AxisCustom::east_first};
  reference.may_guess = true;
  if (given.is_assumed) reference.widest_degrees = widest_building;
  if (given.definition.empty()) return reference;
  Crs& crs = reference.crs;
  if (given.code.empty()) reference.name = crs.code = given.name;
  crs.known = true;
  crs.geographic = given.is_geographic;
  crs.geocentric = given.is_geocentric;
  crs.unit = lasting_unit(given.unit, given.unit_size, crs.geographic ? "degree" : "metre");
  if (!given.height_unit.empty()) crs.height_unit = lasting_unit(given.height_unit, given.height_unit_size, "metre");
  return reference;
}

void round_to_grid(Shape& shape, const std::array<int, 2>& decimals) {
  for (Coordinates& point : shape.points) {
    for (size_t axis = 0; axis < 3; ++axis) {
      const int places = decimals[axis / 2];
      if (places >= 0 && -point[axis].exponent > places)
        point[axis] = shortest({static_cast<int64_t>(scaled(point[axis], places)), -places});
    }
  }
  for (Shape& part : shape.parts) round_to_grid(part, decimals);
}

void turn_shape(Shape& shape) {
  std::ranges::reverse(shape.points);
  std::ranges::for_each(shape.parts, turn_shape);
}

bool is_one_face(ShapeType type) {
  return type == ShapeType::polygon || type == ShapeType::triangle || type == ShapeType::curve_polygon;
}

bool is_of_faces(ShapeType type) {
  return type == ShapeType::multi_polygon || type == ShapeType::multi_surface ||
         type == ShapeType::polyhedral_surface || type == ShapeType::tin;
}

bool has_any_point(const Shape& shape) {
  return !shape.points.empty() || std::ranges::any_of(shape.parts, has_any_point);
}

/// Sorts the geometry of some rows into primitives.
class RowGatherer {
 public:
  explicit RowGatherer(FeatureBuilder& builder) : builder_(builder) {}

  /// Returns whether all of it is faces or solids. The shape must outlive this.
  bool add(const Shape& shape) {
    if (shape.type == ShapeType::collection && !shape.parts.empty()) {
      bool is_all = true;
      for (const Shape& part : shape.parts) is_all &= add(part);
      return is_all;
    }
    const std::string_view name = kind_of(shape.type).name;
    const bool is_solid = shape.type >= ShapeType::solid;
    if (!is_solid && !is_one_face(shape.type) && !is_of_faces(shape.type)) {
      builder_.skip(std::string(name));
      return false;
    }
    if (!shape.has_z && (shape.type < ShapeType::polyhedral_surface || has_any_point(shape))) {
      builder_.skip(Remark(Topic::skipped_2d, name));
      return false;
    }
    (is_solid ? solids_ : surfaces_).push_back(&shape);
    return true;
  }

  /// Of the polygons so far.
  size_t count() {
    for (; counted_ < surfaces_.size(); ++counted_)
      polygons_ += is_one_face(surfaces_[counted_]->type) ? 1 : surfaces_[counted_]->parts.size();
    return polygons_;
  }

  /// Whether its faces are those of several PolyhedralSurfaces, and of nothing else.
  [[nodiscard]] bool has_several_shells() const {
    return surfaces_.size() > 1 && std::ranges::all_of(surfaces_, [](const Shape* surface) {
             return surface->type == ShapeType::polyhedral_surface;
           });
  }

  /// As a MultiSolid, each of the surfaces is a solid.
  void build(PrimitiveType of_surfaces) {
    int position = 0;
    if (!surfaces_.empty()) {
      builder_.add_primitive({.type = of_surfaces, .position = position++, .offset = surfaces_[0]->offset},
                             [&](Primitive& primitive) {
                               for (const Shape* surface : surfaces_) {
                                 add_faces(*surface);
                                 if (of_surfaces == PrimitiveType::multi_solid || surface == surfaces_.back())
                                   primitive.solids.push_back({.shells = {builder_.end_shell()}});
                               }
                             });
    }
    for (const Shape* solid : solids_) {
      const bool is_multi = solid->type == ShapeType::multi_solid;
      const Primitive start{.type = is_multi ? PrimitiveType::multi_solid : PrimitiveType::solid,
                            .position = position++,
                            .offset = solid->offset};
      builder_.add_primitive(start, [&](Primitive& primitive) {
        for (const Shape& one : is_multi ? std::span(solid->parts) : std::span(solid, 1)) {
          Solid& added = primitive.solids.emplace_back();
          for (const Shape& shell : one.parts) {
            add_faces(shell);
            added.shells.push_back(builder_.end_shell());
          }
        }
      });
    }
  }

 private:
  void add_faces(const Shape& surface) {
    for (const Shape& face : is_one_face(surface.type) ? std::span(&surface, 1) : std::span(surface.parts)) {
      if (!is_one_face(face.type))
        throw_corrupt(fmt::format("a {} cannot be part of a {}", kind_of(face.type).name, kind_of(surface.type).name),
                      face.offset);
      if (!face.has_z && has_any_point(face))
        throw_corrupt("some of its polygons have heights, and some do not", face.offset);
      for (const Shape& ring : face.parts) {
        add_corners(ring, face.offset);
        builder_.end_ring();
      }
      builder_.end_polygon(face.offset);
    }
  }

  void add_corners(const Shape& curve, Offset offset) {
    if (curve.type == ShapeType::compound_curve) {
      for (const Shape& piece : curve.parts) add_corners(piece, offset);
      return;
    }
    if (curve.type != ShapeType::ring && curve.type != ShapeType::line_string)
      throw_unsupported("it has arcs, and only straight edges can be validated", offset);
    // Each piece of a compound curve starts where the last has ended.
    const bool goes_on = builder_.corners_in_ring() > 0 && !curve.points.empty() &&
                         builder_.point(builder_.feature().corners.back()) == curve.points[0];
    for (const Coordinates& point : std::span(curve.points).subspan(goes_on ? 1 : 0))
      builder_.add_corner(point_at(point));
  }

  /// Each face repeats the corners that it shares, and most are found again here.
  PointIndex point_at(const Coordinates& point) {
    const auto mix = [&](size_t axis, uint64_t factor) { return static_cast<uint64_t>(point[axis].digits) * factor; };
    const uint64_t hash =
        mix(0, 0x9E37'79B9'7F4A'7C15U) + mix(1, 0xC2B2'AE3D'27D4'EB4FU) + mix(2, 0x1656'67B1'9E37'79F9U);
    PointIndex& known = recent_[hash >> 56U];
    if (known.number() >= builder_.mark().points || builder_.point(known) != point) known = builder_.add_point(point);
    return known;
  }

  FeatureBuilder& builder_;
  std::vector<const Shape*> surfaces_;
  std::vector<const Shape*> solids_;
  size_t counted_ = 0;
  size_t polygons_ = 0;
  std::array<PointIndex, 256> recent_{};
};

/// Returns whether the first primitive is a collection whose members may be solids.
bool add_rows(std::span<const TableRow> rows, const LayerContext& context, FeatureBuilder& builder) {
  std::vector<Shape> shapes;
  shapes.reserve(rows.size());
  RowGatherer gatherer(builder);
  for (const TableRow& row : rows) {
    if (row.fault) throw_corrupt(fmt::format("the row cannot be read: {}", *row.fault), row.offset);
    RowSource source{context.position, static_cast<uint64_t>(row.key), PolygonIndex(gatherer.count())};
    if (row.geometry.empty()) {
      builder.skip(Topic::row_without_geometry);
    } else {
      const Shape& shape = shapes.emplace_back(shape_of(row, context));
      if (shape.srid > 0) builder.use_crs("EPSG:" + std::to_string(shape.srid));
      source.type = static_cast<uint32_t>(shape.type);
      source.is_all_faces = gatherer.add(shape);
    }
    if (builder.traces()) builder.provenance().rows.push_back(source);
  }
  const bool is_lone_polygon = !context.settings.join && shapes.size() == 1 && is_one_face(shapes[0].type);
  PrimitiveType type = is_lone_polygon ? PrimitiveType::multi_surface : context.settings.primitive;
  const bool may_be_composite = type == PrimitiveType::solid && rows.size() == 1 && gatherer.has_several_shells();
  if (may_be_composite) type = PrimitiveType::multi_solid;
  gatherer.build(type);
  if (context.layer.storage == TableLayer::Storage::loose_rings && gatherer.count() > 1)
    builder.feature().notes.push_back(
        "A PolygonZ keeps neither faces nor their directions, so a 307 or 405 may be the format's doing. A multipatch "
        "keeps both.");
  if (context.is_turned())
    builder.feature().notes.push_back(
        "The faces of a multipatch were taken to run clockwise seen from outside, as Esri has them. --winding ccw "
        "takes them the other way.");
  return may_be_composite;
}

}  // namespace

LayerContext::LayerContext(TableLayer described, Index number, const Settings& of_run)
    : layer(std::move(described)), position(number), reference(georeference_of(layer.crs)), settings(of_run) {}

Shape shape_of(const TableRow& row, const LayerContext& context) {
  const TableLayer& layer = context.layer;
  if (layer.encoding == TableLayer::Encoding::geojson) return shape_in_geojson(row.geometry, row.offset);
  if (layer.encoding == TableLayer::Encoding::text)
    return (starts_as_hex_wkb(row.geometry) ? shape_in_hex_wkb : shape_in_wkt)(row.geometry, row.offset);
  Shape shape = shape_in_wkb(row.geometry);
  if (std::ranges::max(layer.decimals) >= 0) round_to_grid(shape, layer.decimals);
  if (layer.storage == TableLayer::Storage::polygons) return shape;
  constexpr double metres_in_a_degree = 1e5;
  // Both the hole and the corner that it is measured from may be off the fitted plane.
  const Flatness flatness{2 * std::max(0.01, to_double(context.settings.planarity_d2p_tol)),
                          context.reference.crs.geographic ? metres_in_a_degree : 1};
  if (layer.storage == TableLayer::Storage::loose_rings) return faces_of_loose_rings(std::move(shape), flatness);
  shape = faces_of_multipatch(std::move(shape), flatness);
  if (context.is_turned()) turn_shape(shape);
  return shape;
}

Feature feature_of_rows(const std::string& id, std::span<const TableRow> rows, const LayerContext& context) {
  const TableRow& first = rows[0];
  const std::string name = id.empty() ? std::to_string(first.key) : id;
  Feature feature;
  try {
    FeatureBuilder builder(name, context.layer.name, context.settings);
    builder.feature().rings_repeat_first = true;
    builder.georeference() = context.reference;
    if (auto* attributes = builder.attributes_of(0)) *attributes = attributes_in(rows, context.layer);
    const bool may_be_composite = add_rows(rows, context, builder);
    feature = std::move(builder).finish();
    if (may_be_composite) join_unless_solids(feature.primitives[0], feature, context.settings.snap_tol);
    // A definition without a code is the only name that another program would know.
    if (const TableCrs& crs = context.layer.crs; crs.code.empty() && feature.crs == crs.name)
      feature.crs = crs.definition;
  } catch (const std::exception& thrown) {
    feature = lost_feature(name, context.layer.name, error_for(thrown, first.offset));
  }
  feature.id_is_position = id.empty() && !context.layer.has_lasting_keys;
  if (!id.empty() && context.settings.wants(Extra::ids)) feature.declared_ids.push_back({id, first.offset});
  return feature;
}

}  // namespace v3d
