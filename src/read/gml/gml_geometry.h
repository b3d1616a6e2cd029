#pragma once

#include <memory_resource>
#include <span>

#include "read/builder.h"
#include "read/gml/gml_points.h"

namespace v3d {

/// Reads GML geometry into one feature.
class GmlGeometry {
 public:
  /// `is_template` is for geometry in a local system, whatever CRS the document names.
  GmlGeometry(FeatureBuilder& builder, GmlLinks& links, bool assume_3d, bool is_template = false)
      : builder_(builder), links_(links), points_(links, assume_3d), is_template_(is_template) {}

  /// Adds the geometry as a primitive with the object and LoD of `start`, or each of its members if it is a mixed
  /// collection. What is no primitive is counted as not validated.
  void add(const Element& geometry, const Primitive& start);

  /// A surface that belongs to a wall, a roof or the like, and not to the object itself.
  struct Boundary {
    const Element* surface;
    Semantic semantic;
    const Element* label;           ///< the wall or roof, or null
    std::vector<Offset> holders{};  ///< the properties that lead to it, if provenance is kept
  };

  /// Adds the polygons that no primitive has used as one MultiSurface, if there are any, and labels the others. An
  /// outline at LoD 0 only borrows the shape of a polygon of another LoD, so it neither uses it nor gets its label.
  void add_leftovers(std::span<const Boundary> boundaries, const Primitive& start);

  [[nodiscard]] bool has_left_out_flat_body() const { return left_out_flat_body_; }

  /// Whether the first ring that stands within a surface has two dimensions.
  bool starts_flat(const Element& surface);

  /// Adds a gml:Point to the feature's points. Returns none if it has two dimensions.
  PointIndex add_point(const Element& point);

 private:
  template <class Fill>
  void add_primitive(Primitive start, Fill fill);
  template <class Visit>
  void for_each_member(const Element& geometry, Visit visit);

  void read_solids(const Element& geometry, Primitive& primitive, bool is_member);
  Shell read_shell(const Element& boundary);
  void read_surface(const Element& surface, bool reversed);
  void read_polygon(const Element& polygon, bool reversed);
  bool label_if_used(const Element& polygon, bool reversed, const Boundary& boundary);
  void label(PolygonIndex polygon, const Boundary& boundary);
  void read_ring(const Element& ring, bool reversed);
  [[nodiscard]] std::string id_of(const Element& element) const {
    return links_.library().source().decode(element.id());
  }

  Primitive* solid_ = nullptr;  ///< that is being read past its stale links
  FeatureBuilder& builder_;
  GmlLinks& links_;
  GmlPoints points_;
  bool is_template_;
  const Boundary* leftover_ = nullptr;  ///< set while reading boundaries
  bool is_lod_0_ = false;               ///< of the primitive that is being read

  /// How a primitive holds one of the feature's polygons.
  struct PolygonUse {
    bool is_reversed;
    bool is_lod_0;
  };
  List<PolygonIndex, PolygonUse> uses_;
  std::pmr::monotonic_buffer_resource memory_;
  std::pmr::unordered_multimap<Offset, PolygonIndex> polygons_at_{&memory_};
  PolygonIndex polygons_indexed_{0};
  bool met_flat_ = false;
  bool left_out_flat_body_ = false;
  bool met_polygon_ = false;
};

}  // namespace v3d
