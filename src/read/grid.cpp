#include "read/grid.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/earth.h"
#include "model/limits.h"

namespace v3d {
namespace {

using Wide = std::array<Int128, 3>;

Box box_of(std::span<const Coordinates> coordinates, const Coordinates& shift) {
  const auto approximately = [](const Coordinates& c) {
    return Vec3{to_double(c[0]), to_double(c[1]), to_double(c[2])};
  };
  Box box;
  for (const Coordinates& point : coordinates) box.add(approximately(point));
  return {box.low + approximately(shift), box.high + approximately(shift)};
}

double reach(const Box& box, int axis) { return std::max(-box.low[axis], box.high[axis]); }

/// A needle a few millimetres wide and hundreds of times as tall, well away from the origin but within the range
/// of angles, is far likelier a building in degrees.
bool looks_like_degrees(const Box& box) {
  const auto [nearer, further] = std::minmax({reach(box, 0), reach(box, 1)});
  const double width = std::max(box.size()[0], box.size()[1]);
  return nearer <= 90 && further <= 180 && further > 1 && width > 0 && width <= 0.005 &&
         box.size()[2] >= std::max(1.0, 500 * width);
}

/// Metres in a unit of longitude and of latitude on WGS 84. Both arguments are in degrees.
std::array<double, 2> metres_per_unit(double latitude, double unit_size) {
  const double angle = latitude * std::numbers::pi / 180;
  const double w = 1 - eccentricity_squared * std::sin(angle) * std::sin(angle);
  const double arc = equator_radius * unit_size * std::numbers::pi / 180 / std::sqrt(w);
  return {arc * std::cos(angle), arc * (1 - eccentricity_squared) / w};
}

/// The ratios are whole numbers, so that scaling keeps straight lines exactly straight, and are the same throughout a
/// band of latitude, so that neighbours agree.
void stretch_to_metres(double latitude, double unit_size, Feature& feature) {
  constexpr double band = 0.05;
  const auto in_band = metres_per_unit(std::round(latitude / band) * band, unit_size);
  const auto here = metres_per_unit(latitude, unit_size);
  for (size_t axis = 0; axis < 2; ++axis) {
    feature.frame.stretch[axis] = std::max(1, static_cast<int32_t>(std::lround(in_band[axis])));
    feature.true_scale[axis] = here[axis] / feature.frame.stretch[axis];
  }
  feature.unit = "metre";
}

/// Units of the grid in one of the file's heights.
double true_rise_of(const Crs& crs) {
  return crs.height_unit.name.empty() ? 1 : crs.height_unit.size / (crs.geographic ? 1 : crs.unit.size);
}

/// In a projected CRS whose authority has the northing first.
void order_projected_axes(const Vec3& point, const Georeference& reference, Feature& feature) {
  const Crs& crs = reference.crs;
  const auto fits = [&](int east) { return crs.area != nullptr && crs.area->holds(point[east], point[1 - east]); };
  if (reference.custom == AxisCustom::either && fits(0) == fits(1)) {
    feature.frame.swapped = crs.published_north_first;
    feature.notes.push_back(
        crs.published_north_first
            ? fmt::format("The coordinates do not show which axis of {} comes first, so they were read with the "
                          "northing first, as its country publishes them. --axis_order xy takes them as they stand.",
                          crs.code)
            : fmt::format("{} has its northing first, but the coordinates do not show whether the file does, so they "
                          "were taken as they stand. --axis_order yx swaps them.",
                          crs.code));
    return;
  }
  if (reference.custom == AxisCustom::either && fits(0)) return;
  feature.frame.swapped = true;
  feature.notes.push_back(fmt::format(
      "Coordinates in {} were read with the northing first. --axis_order xy takes them as they stand.", crs.code));
}

/// An instance's matrix gives offsets along the file's axes, in its units.
void turn_instances_to_grid(Feature& feature, bool swaps) {
  const double rise = feature.frame.in_degrees() ? 1 : feature.frame.rise();
  for (Primitive& primitive : feature.primitives) {
    if (!primitive.instance) continue;
    std::array<double, 12>& matrix = primitive.instance->matrix;
    if (swaps) std::swap_ranges(matrix.begin(), matrix.begin() + 4, matrix.begin() + 4);
    for (double& entry : std::span(matrix).last(4)) entry *= rise;
  }
}

void choose_units(const Crs& crs, Feature& feature) {
  if (!crs.geographic && crs.unit.name != "metre")
    feature.notes.push_back(fmt::format("The unit of {} is the {}, and so is that of all tolerances and measures.",
                                        crs.code, crs.unit.name));
  feature.frame.geocentric = crs.geocentric;
  feature.frame.height_scale = height_scale_of(crs);
  feature.true_scale[2] = true_rise_of(crs) / feature.frame.rise();
  if (!crs.geographic) feature.unit = crs.unit.name;
  if (feature.frame.scales_heights())
    feature.notes.push_back(fmt::format("The unit of heights is the {}. They were scaled to the {} for the checks.",
                                        crs.height_unit.name, crs.geographic ? "metre" : crs.unit.name));
}

/// Decides whether the coordinates are degrees, and which comes first.
void choose_axes(std::span<const Coordinates> coordinates, const Georeference& reference, AxisOrder order,
                 Feature& feature) {
  const Crs& crs = reference.crs;
  Frame& frame = feature.frame;
  frame.swapped = order == AxisOrder::north_first;
  if (!crs.known && !reference.name.empty())
    feature.notes.push_back(fmt::format("The CRS {} is unknown, so its unit is a guess.", reference.name));
  if (crs.known) choose_units(crs, feature);
  if (!crs.geographic && crs.north_first && order == AxisOrder::automatic && reference.custom != AxisCustom::east_first)
    order_projected_axes(box_of(coordinates, reference.shift).centre(), reference, feature);
  if (crs.known ? !crs.geographic : !reference.may_guess) return;
  // One far point is enough to rule degrees out, and spares most files the box.
  if (!crs.known && std::abs(to_double(coordinates[0][0]) + to_double(reference.shift[0])) > 180) return;

  const Box box = box_of(coordinates, reference.shift);
  const double quarter = 90 / crs.unit.size;
  if (!crs.known && !looks_like_degrees(box)) return;
  if (std::min(reach(box, 0), reach(box, 1)) > quarter || std::max(reach(box, 0), reach(box, 1)) > 4 * quarter ||
      std::max(box.size()[0], box.size()[1]) > reference.widest_degrees) {
    feature.crs.clear();
    feature.notes.push_back(fmt::format(
        "{} is in degrees but the coordinates are too large for that, so their unit is a guess: metres.", crs.code));
    return;
  }
  if (order == AxisOrder::automatic)
    frame.swapped = reach(box, 1) > quarter || (reference.has_latitude_first() && reach(box, 0) <= quarter);
  stretch_to_metres(std::clamp(box.centre()[frame.swapped ? 0 : 1], -quarter, quarter) * crs.unit.size, crs.unit.size,
                    feature);
  feature.notes.push_back(
      fmt::format("{} degrees, {} first. They were scaled to metres around each feature.",
                  crs.known ? "Coordinates are in" : "The file names no known CRS; coordinates are guessed to be",
                  frame.swapped ? "latitude" : "longitude"));
}

/// A point in billionths of a metre east, north and up.
Wide stretched(const Coordinates& point, const Coordinates& shift, const Frame& frame) {
  Wide result{};
  for (int axis = 0; axis < 3; ++axis)
    result[axis] = frame.billionths_of(axis, point[frame.in_file(axis)], shift[frame.in_file(axis)]);
  return result;
}

void coarsen_while_exact(Feature& feature, int fewest_places) {
  const auto fits_coarser = [](const Point& p) { return p[0] % 10 == 0 && p[1] % 10 == 0 && p[2] % 10 == 0; };
  for (; feature.frame.places > fewest_places && std::ranges::all_of(feature.points, fits_coarser);
       --feature.frame.places) {
    for (Point& p : feature.points) p = {p[0] / 10, p[1] / 10, p[2] / 10};
  }
}

/// The decimals that instances need of the grid: all that leave room for them.
int places_for_instances(const Feature& feature) {
  double reach = -1;
  for (const Primitive& primitive : feature.primitives) {
    if (!primitive.instance) continue;
    const double size = std::max(1.0, primitive.instance->prototype->reach);
    for (const double entry : primitive.instance->matrix) reach = std::max(reach, 4 * size * std::abs(entry));
  }
  if (reach < 0) return 0;
  if (reach * 1e6 > static_cast<double>(grid_limit) / 4)
    throw_corrupt("an instance's matrix moves its template beyond the limit of coordinates");
  return reach * 1e9 > static_cast<double>(grid_limit) / 4 ? limits::coarsest_rounding : Frame::finest_places;
}

/// Lays the points on a grid of so many decimals, if that rounds nothing and 64 bits hold every step. Returns the
/// corner of their box that they are then counted from.
std::optional<Point> lay_without_rounding(std::span<const Coordinates> coordinates, int places, int east,
                                          Feature& feature) {
  constexpr int most_digits = 18;
  constexpr int64_t beyond = small_powers_of_ten[most_digits];
  Point low{beyond, beyond, beyond};
  Point high{-beyond, -beyond, -beyond};
  feature.points.resize(coordinates.size());
  for (size_t i = 0; i < coordinates.size(); ++i) {
    Point& point = feature.points[PointIndex(i)];
    for (const int axis : {0, 1, 2}) {
      const Decimal value = coordinates[i][axis == 2 ? 2 : axis ^ east];
      const int shift = value.exponent + places;
      if (shift < 0 || shift > most_digits || std::abs(value.digits) >= small_powers_of_ten[most_digits - shift])
        return std::nullopt;
      point[axis] = value.digits * small_powers_of_ten[shift];
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }
  if (std::ranges::max(high - low) >= grid_limit) return std::nullopt;
  for (Point& point : feature.points) point = point - low;
  return low;
}

}  // namespace

int32_t height_scale_of(const Crs& crs) {
  return static_cast<int32_t>(std::clamp(std::round(true_rise_of(crs) * Frame::unscaled), 1.0, 10.0 * Frame::unscaled));
}

void lay_on_grid(std::span<const Coordinates> coordinates, const Georeference& reference, AxisOrder order,
                 Feature& feature) {
  if (coordinates.empty()) return;
  Frame& frame = feature.frame;
  choose_axes(coordinates, reference, order, feature);
  // --axis_order swaps the templates themselves.
  turn_instances_to_grid(feature, frame.swapped && order == AxisOrder::automatic && !frame.in_degrees());
  const bool is_stretched = frame.in_degrees() || frame.scales_heights();
  const int instance_places = places_for_instances(feature);
  int places = is_stretched ? Frame::finest_places : instance_places;
  for (const auto& [x, y, z] : coordinates)
    places = std::max(std::max(places, -x.exponent), std::max(-y.exponent, -z.exponent));
  places = std::min(places, Frame::finest_places);

  const int east = frame.swapped ? 1 : 0;
  const auto whole = [&](const Coordinates& c, int decimals) {
    return Wide{scaled(c[east], decimals), scaled(c[1 - east], decimals), scaled(c[2], decimals)};
  };
  if (const auto corner = is_stretched || instance_places > 0
                              ? std::nullopt
                              : lay_without_rounding(coordinates, places, east, feature)) {
    frame.origin = Wide{(*corner)[0], (*corner)[1], (*corner)[2]} * power_of_ten(Frame::finest_places - places) +
                   whole(reference.shift, Frame::finest_places);
    frame.places = places;
    return coarsen_while_exact(feature, 0);
  }
  std::vector<Wide> wide;
  wide.reserve(coordinates.size());
  for (const Coordinates& point : coordinates)
    wide.push_back(is_stretched ? stretched(point, reference.shift, frame) : whole(point, places));
  Wide low = wide[0];
  Wide high = low;
  for (const Wide& point : wide) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }
  frame.origin = low * power_of_ten(Frame::finest_places - places);
  if (!is_stretched) frame.origin = frame.origin + whole(reference.shift, Frame::finest_places);

  const Int128 room = instance_places > 0 ? grid_limit / 2 : grid_limit;
  frame.places = instance_places > 0 ? instance_places : places;
  while (std::ranges::max(high - low) / power_of_ten(places - frame.places) >= room) --frame.places;
  const Int128 divisor = power_of_ten(places - frame.places);
  bool rounded = false;
  feature.points.resize(wide.size());
  for (size_t i = 0; i < wide.size(); ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      const Int128 offset = wide[i][axis] - low[axis];
      feature.points[PointIndex(i)][axis] =
          static_cast<int64_t>(divisor == 1 ? offset : divide_rounded(offset, divisor));
      rounded |= divisor != 1 && offset % divisor != 0;
    }
  }
  if (rounded && frame.places < limits::coarsest_rounding)
    throw_corrupt("the feature is too wide for its decimals: the limit is 140 million units");
  if (rounded)
    feature.notes.push_back("A feature is over 140,000 units wide, so fewer than nine of its decimals were used.");
  coarsen_while_exact(feature, instance_places);
}

}  // namespace v3d
