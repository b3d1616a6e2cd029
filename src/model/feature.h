#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/attribute.h"
#include "model/error.h"
#include "model/frame.h"
#include "model/point.h"
#include "model/provenance.h"

/// The data that all folders share. A reader makes a Feature of whatever its format holds, and from there on no check,
/// repair or report needs to know that format.
///
/// A feature's points are whole numbers on a decimal grid of its own, so they are exactly the numbers of the input, and
/// every test on them can be exact. Each kind of position has its own type, from model/index.h. Nothing here says that
/// the geometry is valid: a ring may have any number of corners, and a shell any polygons.
namespace v3d {

enum class PrimitiveType : uint8_t { multi_surface, composite_surface, solid, multi_solid, composite_solid };

std::string_view name_of(PrimitiveType type);
std::optional<PrimitiveType> primitive_type_named(std::string_view name);
inline bool is_volume(PrimitiveType type) { return type >= PrimitiveType::solid; }
inline bool has_member_solids(PrimitiveType type) { return type > PrimitiveType::solid; }

/// What a polygon is labelled as.
enum class Semantic : uint8_t { none, roof, wall, ground, outer_floor, outer_ceiling, other };

/// The label for a surface type such as "RoofSurface".
Semantic semantic_named(std::string_view name);
std::string_view name_of(Semantic semantic);

struct Polygon {
  Range<RingIndex> rings{};  ///< the outer ring, then the inner ones
  Range<Index> id{};         ///< in Feature::names
  Offset offset = no_offset;
  Semantic semantic = Semantic::none;
  bool opposes_label = false;  ///< it is borrowed from the surface that has that label, and runs the other way here
};

/// A shell of a solid, or all the polygons of a surface.
struct Shell {
  std::string id{};
  Range<PolygonIndex> polygons{};
};

struct Solid {
  std::string id{};
  std::vector<Shell> shells{};  ///< the outer shell, then the cavities
};

struct Feature;

/// A use of a template: its points go through `matrix` and are then added to the anchor.
struct Instance {
  std::shared_ptr<const Feature> prototype;  ///< has exactly one primitive
  std::array<double, 12> matrix{};           ///< three rows of four
  PointIndex anchor{};                       ///< in the using feature's points

  /// The part of a row of the matrix that does not move it.
  [[nodiscard]] Vec3 row(size_t index) const {
    return {matrix[4 * index], matrix[4 * index + 1], matrix[4 * index + 2]};
  }

  /// Positive if it keeps its template's handedness, negative if it mirrors it, zero if it flattens it.
  [[nodiscard]] double handedness() const { return dot(row(0), cross(row(1), row(2))); }
};

struct Primitive {
  PrimitiveType type = PrimitiveType::multi_surface;
  std::string id{};
  std::string lod{};
  Index object = 0;                        ///< in Feature::objects
  int position = 0;                        ///< among the geometries of that object
  std::vector<Solid> solids{};             ///< a surface is held as one solid of one shell
  std::vector<Range<Index>> composites{};  ///< runs of those that are a CompositeSolid within it, outer ones first
  std::optional<Instance> instance{};
  bool leftover = false;  ///< boundary surfaces that no other primitive uses
  Index stale_links = 0;  ///< in Feature::for_repair: links in its shells that lead nowhere, and were passed over
  Offset offset = no_offset;
  Errors errors{};  ///< why it could not be read

  void clear_geometry() {
    solids.clear();
    composites.clear();
    instance.reset();
  }
};

/// The feature itself, or something below it that owns geometry: a part, a room, a cell.
struct Object {
  std::string id{};
  std::string type{};

  /// Objects must keep out of each other's way only if they have the same number here: the parts of one building, or
  /// the cells of one layer.
  Index whole = 0;
  bool has_id = true;  ///< else `id` is only its position
  bool has_parts = false;
  Index parent = no_index;              ///< in Feature::objects; none for the feature itself
  std::vector<Attribute> attributes{};  ///< in the order of the input, if the settings ask for them
};

/// Geometry that --lod leaves out.
struct OtherLod {
  enum class Kind : uint8_t {
    primitive,
    boundary,  ///< of a wall, a roof or the like in GML
    other,     ///< points and curves
  };
  Kind kind = Kind::primitive;
  std::string lod{};
  Index object = 0;
  int position = 0;           ///< among the geometries of that object, in CityJSON
  Offset offset = no_offset;  ///< of its property in GML, and of its object in CityJSON
  size_t primitives_before = 0;
};

/// The navigation graph of an indoor model. Links are ids as the file has them.
struct IndoorGraph {
  struct Cell {
    Index object = 0;
    std::string state{};
    Offset offset = no_offset;
  };
  struct State {
    std::string id{};
    std::string cell{};
    std::vector<std::string> transitions{};
    PointIndex point{};
    Offset offset = no_offset;
  };
  struct Transition {
    std::string id{};
    std::vector<std::string> states{};
    Offset offset = no_offset;
  };
  std::vector<Cell> cells;
  std::vector<State> states;
  std::vector<Transition> transitions;
};

/// A link that leads out of a feature's own text.
struct Borrowed {
  Offset link = 0;  ///< the element that has the href
  Extent target{};
  std::string inherited{};  ///< as attributes: the namespaces and the CRS that the target has from below the root
};

/// An id that the input declares, kept for the check that ids are unique.
struct DeclaredId {
  std::string id;
  Offset offset = no_offset;
};

/// What gets a verdict, in no format's terms.
struct Feature {
  std::string id;               ///< empty if the file gives none
  std::string type;             ///< empty for input outside all features, whose errors and counts are the file's
  bool id_is_position = false;  ///< it is only the number of its row
  std::vector<Object> objects;
  std::vector<Primitive> primitives;
  std::vector<OtherLod> other_lods;

  Frame frame;
  Vec3 true_scale{1, 1, 1};  ///< takes lengths on the grid, whose ratios to the file's are rounded, to true ones
  std::string_view unit;     ///< of those lengths, if the CRS tells it
  List<PointIndex, Point> points;
  List<CornerIndex, PointIndex> corners;
  List<RingIndex, Range<CornerIndex>> rings;
  List<PolygonIndex, Polygon> polygons;
  std::string names;
  Box whereabouts;             ///< on the grid: what else the input says of where it is, if it has errors and no points
  double reach = 0;            ///< of a template: how far its furthest point is from the origin, in the file's unit
  bool is_unlabelled = false;  ///< it is a template, and none of its polygons has a label
  bool may_have_buildings = false;  ///< its format tells them from other things
  bool rings_repeat_first = false;  ///< the format closes a ring by giving its first point again

  std::optional<IndoorGraph> indoor;
  Errors errors;        ///< found while reading
  Tally not_validated;  ///< geometry that was seen and left out
  Notes notes;          ///< assumptions that the user should know of
  std::string crs;
  std::vector<Extent> extents;  ///< where the input holds it
  std::vector<Borrowed> borrowed;
  std::vector<DeclaredId> declared_ids;
  std::optional<Provenance> provenance;  ///< if the settings ask for it

  /// Itself as a repair is to take it, if that differs: with --solidify, boundary surfaces are primitives though it has
  /// nothing else, and a solid is read past its stale links.
  std::shared_ptr<const Feature> for_repair;

  [[nodiscard]] std::span<const PointIndex> ring(RingIndex index) const { return corners[rings[index]]; }

  /// The corners of rings that follow each other, which readers store in one piece.
  [[nodiscard]] Range<CornerIndex> corners_of(Range<RingIndex> run) const {
    if (run.count == 0) return {};
    const CornerIndex first = rings[run.first].first;
    return {first, rings[run[run.count - 1]].past() - first};
  }

  /// Has each ring run the other way. The provenance stays that of the text.
  void turn_rings();

  [[nodiscard]] std::string_view id_of(const Polygon& polygon) const {
    return std::string_view(names).substr(polygon.id.first, polygon.id.count);
  }
};

/// Requires a feature that has one.
inline const Provenance& provenance_of(const Feature& feature) {
  REQUIRE(feature.provenance);
  return *feature.provenance;  // NOLINT(bugprone-unchecked-optional-access)
}

/// Whether an object of this type is the body of a building, as opposed to a room or an installation.
inline bool is_building_body(std::string_view type) { return type == "Building" || type == "BuildingPart"; }

}  // namespace v3d
