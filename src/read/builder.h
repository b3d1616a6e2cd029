#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "model/feature.h"
#include "model/limits.h"
#include "read/grid.h"

namespace v3d {

/// Collects a feature as a reader meets it: points, then corners into rings, rings into polygons, and a run of
/// polygons into a shell.
class FeatureBuilder {
 public:
  /// Object 0 is the feature itself. The settings must outlive the builder.
  FeatureBuilder(std::string id, std::string type, const Settings& settings);

  Feature& feature() { return feature_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  Georeference& georeference() { return reference_; }

  /// Names the CRS of the points to come. Throws if earlier ones are in a CRS that does not go with it. Where two names
  /// imply different orders of latitude and longitude, the first of `points` tells whether the file has them.
  void use_crs(std::string_view name, std::span<const Coordinates> points = {});

  /// Makes room for a feature of about so many corners. It needs none, but lists that grow are slow.
  void expect_corners(size_t count);

  Index add_object(std::string id, std::string type, Index whole = 0, Index parent = 0);

  /// The same for an object that stands below `parent`. It starts a whole if it is a member of a group, or a building
  /// that is part of no other.
  Index add_child(std::string id, std::string type, Index parent);

  /// Throws if a coordinate is beyond the limit.
  PointIndex add_point(const Coordinates& point) {
    for (const Decimal& value : point) {
      if (!is_below_power(value, limits::coordinate_power)) throw_beyond_limit(value);
    }
    coordinates_.push_back(point);
    return PointIndex(coordinates_.size() - 1);
  }

  /// The same, but mostly gives the point that has these numbers already. For formats that repeat a point in each
  /// of its rings, and whose editor needs to know no more of a point than its numbers.
  PointIndex add_or_find_point(const Coordinates& point);
  [[nodiscard]] const Coordinates& point(PointIndex index) const { return coordinates_[index]; }

  void add_corner(PointIndex point) {
    REQUIRE(point < coordinates_.past());
    feature_.corners.push_back(point);
  }
  [[nodiscard]] size_t corners_in_ring() const { return feature_.corners.past() - ring_start_; }
  void end_ring(bool reversed = false) {
    if (reversed) std::reverse(feature_.corners.begin() + ring_start_.number(), feature_.corners.end());
    feature_.rings.push_back(take_since(ring_start_, feature_.corners.size()));
  }
  void end_polygon(Offset offset = no_offset, std::string_view id = {}, Semantic semantic = Semantic::none) {
    auto name_start = static_cast<Index>(feature_.names.size());
    if (!id.empty()) feature_.names.append(id);
    feature_.polygons.push_back({take_since(polygon_start_, feature_.rings.size()),
                                 take_since(name_start, feature_.names.size()), offset, semantic});
  }

  /// The polygons since the last shell ended.
  Shell end_shell(std::string id = {});

  /// Adds a primitive of an object, after `fill` has given it its solids. If `fill` throws a Failure, the
  /// primitive has that error and no geometry.
  template <class Fill>
  void add_primitive(Primitive primitive, Fill fill) {
    const Mark before = mark();
    try {
      fill(primitive);
    } catch (const Failure& failure) {
      if (before.points == 0) lost_.insert(lost_.end(), coordinates_.begin(), coordinates_.end());
      roll_back(before);
      primitive.clear_geometry();
      primitive.errors.push_back(failure.error(primitive.offset));
    }
    feature_.primitives.push_back(std::move(primitive));
  }

  struct Mark {
    size_t points, corners, rings, polygons;
  };
  [[nodiscard]] Mark mark() const;
  void roll_back(const Mark& mark);

  void skip(const Remark& what, uint64_t count = 1) { feature_.not_validated[what] += count; }

  /// Whether --lod leaves a geometry out, so that it need not be read. If so, the feature has a note of it.
  bool skips(OtherLod geometry);

  /// Where an object's attributes go; null unless the settings ask for them.
  std::vector<Attribute>* attributes_of(Index object) {
    return settings_.keeps_attributes ? &feature_.objects[object].attributes : nullptr;
  }

  /// Whether the feature gets its provenance. The functions below require it.
  [[nodiscard]] bool traces() const { return feature_.provenance.has_value(); }

  /// With an entry for each point, ring and polygon so far.
  Provenance& provenance();
  RingSource& last_ring() { return provenance().rings.back(); }
  PolygonSource& last_polygon() { return provenance().polygons.back(); }

  /// Whether it has errors, and no point to show where they are.
  [[nodiscard]] bool needs_whereabouts() const;

  /// For a feature without points: places in or around it, in full coordinates. Else those of primitives that could
  /// not be read to their end will do.
  void place_near(std::vector<Coordinates> places) { near_ = std::move(places); }

  /// Lays the points on their grid, and turns the rings if --winding says so.
  Feature finish() &&;
  std::shared_ptr<const Feature> finish_template() &&;

 private:
  /// The items from `start` to the end of a list, after which `start` is that end.
  template <class I>
  static Range<I> take_since(I& start, size_t size) {
    if (size >= no_index) throw_too_many();
    const I first = std::exchange(start, static_cast<I>(size));
    return {first, start - first};
  }

  [[noreturn]] static void throw_too_many();
  [[noreturn]] static void throw_beyond_limit(Decimal value);
  void find_whereabouts();

  Feature feature_;
  std::vector<Coordinates> near_;
  std::vector<Coordinates> lost_;
  List<PointIndex, Coordinates> coordinates_;
  std::vector<PointIndex> recent_;  ///< by a hash of their coordinates
  Georeference reference_;
  const Settings& settings_;
  CornerIndex ring_start_{0};
  RingIndex polygon_start_{0};
  PolygonIndex shell_start_{0};
};

}  // namespace v3d
