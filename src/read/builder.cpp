#include "read/builder.h"

#include <algorithm>
#include <utility>

#include "model/limits.h"
#include "model/selection.h"
#include "say/coordinates.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// The items from `start` to the end of a list, after which `start` is that end.
template <class I>
Range<I> take_since(I& start, size_t size) {
  if (size >= no_index) throw_corrupt(say::too_many_corners);
  const I first = std::exchange(start, static_cast<I>(size));
  return {first, start - first};
}

bool fit_one_grid(const Georeference& one, const Georeference& other) {
  const Crs& a = one.crs;
  const Crs& b = other.crs;
  const bool heights_agree =
      a.height_unit.name.empty() || b.height_unit.name.empty() || height_scale_of(a) == height_scale_of(b);
  const bool axes_agree = a.geographic ? one.has_latitude_first() == other.has_latitude_first()
                                       : a.horizontal == b.horizontal || (!a.north_first && !b.north_first);
  return a.geographic == b.geographic && a.geocentric == b.geocentric && heights_agree && axes_agree;
}

}  // namespace

FeatureBuilder::FeatureBuilder(std::string id, std::string type, const Settings& settings) : settings_(settings) {
  if (settings.keeps_provenance) feature_.provenance.emplace();
  feature_.objects.push_back({id, type});
  feature_.id = std::move(id);
  feature_.type = std::move(type);
}

void FeatureBuilder::use_crs(std::string_view name) {
  if (name.empty() || name == reference_.name) return;
  Georeference later = reference_;
  later.name = to_utf8(name);
  later.crs = crs_named(name);
  if (!coordinates_.empty() && reference_.crs.known) {
    if (!later.crs.known) return;
    if (!fit_one_grid(reference_, later))
      throw_unsupported(say::feature_mixes_crss(in_quotes(reference_.name), in_quotes(name)));
    // The one that knows the unit of the heights stands, whichever comes first.
    if (later.crs.height_unit.name.empty() && !reference_.crs.height_unit.name.empty()) return;
  }
  reference_ = std::move(later);
}

Index FeatureBuilder::add_object(std::string id, std::string type, Index whole) {
  const auto index = static_cast<Index>(feature_.objects.size());
  const bool has_id = !id.empty();
  feature_.objects.push_back({has_id ? std::move(id) : std::to_string(index), std::move(type), whole, has_id});
  return index;
}

bool FeatureBuilder::skips(OtherLod geometry) {
  if (!may_skip_lod(settings_, geometry.lod, feature_.objects[geometry.object].type)) return false;
  geometry.primitives_before = feature_.primitives.size();
  feature_.other_lods.push_back(std::move(geometry));
  return true;
}

Index FeatureBuilder::add_child(std::string id, std::string type, Index parent) {
  std::vector<Object>& objects = feature_.objects;
  objects[parent].has_parts |= type == "BuildingPart";
  const Index whole = objects[parent].whole;
  const bool stands_alone =
      objects[parent].type == "CityObjectGroup" || (type == "Building" && !is_building_body(objects[whole].type));
  return add_object(std::move(id), std::move(type), stands_alone ? static_cast<Index>(objects.size()) : whole);
}

PointIndex FeatureBuilder::add_point(const Coordinates& point) {
  for (const Decimal& value : point) {
    if (is_below_power(value, limits::coordinate_power)) continue;
    throw_corrupt(say::coordinate_beyond_limit(value.digits, value.exponent, limits::coordinate_power));
  }
  return coordinates_.add(point);
}

void FeatureBuilder::end_ring(bool reversed) {
  if (reversed) std::reverse(feature_.corners.begin() + ring_start_.number(), feature_.corners.end());
  feature_.rings.push_back(take_since(ring_start_, feature_.corners.size()));
}

void FeatureBuilder::end_polygon(Offset offset, std::string_view id, Semantic semantic) {
  auto name_start = static_cast<Index>(feature_.names.size());
  feature_.names.append(id);
  feature_.polygons.push_back({take_since(polygon_start_, feature_.rings.size()),
                               take_since(name_start, feature_.names.size()), offset, semantic});
}

Shell FeatureBuilder::end_shell(std::string id) {
  return {std::move(id), take_since(shell_start_, feature_.polygons.size())};
}

FeatureBuilder::Mark FeatureBuilder::mark() const {
  return {coordinates_.size(), feature_.corners.size(), feature_.rings.size(), feature_.polygons.size()};
}

void FeatureBuilder::roll_back(const Mark& mark) {
  coordinates_.resize(mark.points);
  feature_.corners.resize(mark.corners);
  feature_.rings.resize(mark.rings);
  feature_.polygons.resize(mark.polygons);
  ring_start_ = feature_.corners.past();
  polygon_start_ = feature_.rings.past();
  shell_start_ = feature_.polygons.past();
  if (traces()) provenance();
}

Provenance& FeatureBuilder::provenance() {
  REQUIRE(traces());
  Provenance& known = *feature_.provenance;  // NOLINT(bugprone-unchecked-optional-access)
  known.points.resize(std::min(known.points.size(), coordinates_.size()));
  while (known.points.size() < coordinates_.size()) known.points.push_back({coordinates_[known.points.past()]});
  known.rings.resize(feature_.rings.size());
  known.polygons.resize(feature_.polygons.size());
  return known;
}

bool FeatureBuilder::needs_whereabouts() const {
  // A primitive without points is unreadable or empty.
  return coordinates_.empty() && (!feature_.errors.empty() || !feature_.primitives.empty());
}

void FeatureBuilder::find_whereabouts() {
  Georeference reference = reference_;
  if (!near_.empty()) reference.shift = {};
  std::vector<Coordinates>& places = near_.empty() ? lost_ : near_;
  std::erase_if(places, [](const Coordinates& place) {
    return !std::ranges::all_of(place, [](Decimal value) { return is_below_power(value, limits::coordinate_power); });
  });
  Feature apart;
  apart.crs = feature_.crs;
  try {
    lay_on_grid(places, reference, settings_.axis_order, apart);
  } catch (const Failure&) {
    return;
  }
  feature_.frame = apart.frame;
  feature_.crs = apart.crs;
  for (const Point& point : apart.points) feature_.whereabouts.add(point);
}

Feature FeatureBuilder::finish() && {
  feature_.crs = reference_.crs.code.empty() ? reference_.name : reference_.crs.code;
  if (traces()) provenance().translate = reference_.shift;
  if (coordinates_.empty()) find_whereabouts();
  if (settings_.winding == Winding::clockwise) feature_.turn_rings();
  try {
    lay_on_grid(coordinates_, reference_, settings_.axis_order, feature_);
  } catch (const Failure& failure) {
    roll_back({});
    feature_.points.clear();
    feature_.indoor.reset();
    feature_.frame = {};
    for (Primitive& primitive : feature_.primitives) {
      primitive.clear_geometry();
      primitive.errors.push_back(failure.error(primitive.offset));
    }
    if (feature_.primitives.empty()) feature_.errors.push_back(failure.error());
  }
  return std::move(feature_);
}

}  // namespace v3d
