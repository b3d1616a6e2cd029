#include "read/builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/index_table.h"
#include "model/limits.h"
#include "model/selection.h"
#include "system/encoding.h"

namespace v3d {
namespace {

bool fit_one_grid(const Crs& a, const Crs& b) {
  const bool heights_agree =
      a.height_unit.name.empty() || b.height_unit.name.empty() || height_scale_of(a) == height_scale_of(b);
  const bool axes_agree = a.geographic || a.horizontal == b.horizontal || (!a.north_first && !b.north_first);
  return a.geographic == b.geographic && a.geocentric == b.geocentric && heights_agree && axes_agree;
}

/// Whether two points of one feature give their axes in the same order, which puts them close together.
bool have_same_order(const Coordinates& one, const Coordinates& other) {
  const auto distance = [&](size_t first, size_t second) {
    return std::hypot(to_double(one[0]) - to_double(other[first]), to_double(one[1]) - to_double(other[second]));
  };
  return distance(0, 1) <= distance(1, 0);
}

/// Of two names in one feature, the one that says more stands, whichever comes first. That is the one that knows the
/// unit of the heights, or else the one that states its authority's order.
bool says_more(const Georeference& one, const Georeference& other) {
  const auto knowledge = [](const Georeference& reference) {
    return std::pair(!reference.crs.height_unit.name.empty(), reference.has_latitude_first());
  };
  return knowledge(one) > knowledge(other);
}

}  // namespace

FeatureBuilder::FeatureBuilder(std::string id, std::string type, const Settings& settings) : settings_(settings) {
  if (settings.keeps_provenance) feature_.provenance.emplace();
  feature_.objects.push_back({id, type});
  feature_.id = std::move(id);
  feature_.type = std::move(type);
}

void FeatureBuilder::use_crs(std::string_view name, std::span<const Coordinates> points) {
  if (name.empty() || name == reference_.name) return;
  Georeference later = reference_;
  later.name = to_utf8(name);
  later.crs = crs_named(name);
  if (!coordinates_.empty() && reference_.crs.known) {
    if (!later.crs.known) return;
    const bool orders_agree = reference_.has_latitude_first() == later.has_latitude_first() || points.empty() ||
                              have_same_order(coordinates_.front(), points.front());
    if (!orders_agree || !fit_one_grid(reference_.crs, later.crs))
      throw_unsupported(
          fmt::format("the feature mixes the CRSs {} and {}", in_quotes(reference_.name), in_quotes(name)));
    if (says_more(reference_, later)) return;
  }
  reference_ = std::move(later);
}

Index FeatureBuilder::add_object(std::string id, std::string type, Index whole, Index parent) {
  const auto index = static_cast<Index>(feature_.objects.size());
  const bool has_id = !id.empty();
  feature_.objects.push_back(
      {has_id ? std::move(id) : std::to_string(index), std::move(type), whole, has_id, false, parent});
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
  return add_object(std::move(id), std::move(type), stands_alone ? static_cast<Index>(objects.size()) : whole, parent);
}

void FeatureBuilder::throw_too_many() {
  throw_corrupt("the feature has more than 4 billion corners, which is the limit");
}

void FeatureBuilder::throw_beyond_limit(Decimal value) {
  throw_corrupt(fmt::format("the coordinate {}e{} is beyond the limit of 1e{}", value.digits, value.exponent,
                            limits::coordinate_power));
}

void FeatureBuilder::expect_corners(size_t count) {
  constexpr size_t most_guessed = 1 << 14;
  count = std::min(count, most_guessed);
  coordinates_.reserve(count / 3);
  feature_.corners.reserve(count);
  feature_.rings.reserve(count / 3);
  feature_.polygons.reserve(count / 3);
}

PointIndex FeatureBuilder::add_or_find_point(const Coordinates& point) {
  // What is forgotten here is added once more, and merged by snapping.
  if (recent_.size() <= 2 * coordinates_.size()) recent_.assign(std::bit_ceil(4 * coordinates_.size() + 512), {});
  const uint64_t hash = hash_of(Point{point[0].digits, point[1].digits, point[2].digits}) * 0x9E3779B97F4A7C15;
  PointIndex& known = recent_[(hash >> 32U) & (recent_.size() - 1)];
  if (known >= coordinates_.past() || coordinates_[known] != point) known = add_point(point);
  return known;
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

std::shared_ptr<const Feature> FeatureBuilder::finish_template() && {
  Feature made = std::move(*this).finish();
  for (const Point& point : made.points) made.reach = std::max(made.reach, length(made.frame.to_file(to_vec(point))));
  made.is_unlabelled =
      std::ranges::all_of(made.polygons, [](const Polygon& p) { return p.semantic == Semantic::none; });
  return std::make_shared<const Feature>(std::move(made));
}

}  // namespace v3d
