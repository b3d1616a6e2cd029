#include "read/gml/gml_points.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "system/encoding.h"

namespace v3d {
namespace {

std::vector<Vec3> points_of(std::span<const Decimal> numbers, size_t dimension) {
  std::vector<Vec3> points(numbers.size() / dimension);
  for (size_t i = 0; i < numbers.size(); ++i) points[i / dimension][i % dimension] = to_double(numbers[i]);
  return points;
}

double width_of(const std::vector<Vec3>& points) {
  Box box;
  for (const Vec3& point : points) box.add(point);
  return box.longest_side();
}

bool is_roughly_flat(const std::vector<Vec3>& ring) {
  Vec3 normal{};
  for (size_t i = 2; i < ring.size(); ++i) normal = normal + cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  const double most = 0.02 * width_of(ring) * length(normal);
  return std::ranges::all_of(ring, [&](const Vec3& point) { return std::abs(dot(point - ring[0], normal)) < most; });
}

/// Of numbers that make pairs as well as triples. Map coordinates that are read in the wrong steps mix eastings with
/// northings, and fly apart.
bool may_be_open_ring(std::span<const Decimal> numbers) {
  const std::vector<Vec3> on_map = points_of(numbers, 2);
  const std::vector<Vec3> in_space = points_of(numbers, 3);
  if (width_of(in_space) > 10 * width_of(on_map)) return false;
  return is_roughly_flat(in_space) || std::ranges::adjacent_find(on_map) != on_map.end();
}

bool is_curved(const Element& segment) {
  constexpr auto curved =
      std::to_array<std::string_view>({"Arc", "Circle", "Bezier", "BSpline", "CubicSpline", "Clothoid", "Geodesic",
                                       "OffsetCurve", "SimpleArc", "SimpleCircle"});
  return segment.space == XmlNamespace::gml &&
         std::ranges::any_of(curved, [&](std::string_view name) { return segment.name.starts_with(name); });
}

/// Whether it is given by the start of its first arc, and then a middle and an end for each.
bool has_odd_point_count(const Element& segment) {
  constexpr auto arcs =
      std::to_array<std::string_view>({"Arc", "ArcString", "Circle", "SimpleArc", "SimpleArcString", "SimpleCircle"});
  return std::ranges::count(arcs, segment.name) > 0;
}

}  // namespace

/// The ends of a ring's segments, if their points had so many coordinates.
class GmlPoints::SegmentEnds {
 public:
  explicit SegmentEnds(size_t dimension) : dimension_(dimension) {}

  void add(std::span<const Decimal> numbers) {
    is_possible_ &= !numbers.empty() && numbers.size() % dimension_ == 0;
    if (!is_possible_) return;
    ++segments_;
    for (const auto end : {numbers.first(dimension_), numbers.last(dimension_)}) {
      const Vec3 point = points_of(end, dimension_)[0];
      if (!loose_.insert(point).second) loose_.erase(point);
    }
  }

  /// Whether there are several segments, and each end meets another.
  [[nodiscard]] bool join_up() const { return is_possible_ && segments_ > 1 && loose_.empty(); }

 private:
  size_t dimension_;
  size_t segments_ = 0;
  bool is_possible_ = true;
  std::set<Vec3> loose_;
};

/// What the coordinates of an outline tell of its dimension.
struct GmlPoints::Survey {
  bool has_flat_points = false;
  bool has_other_points = false;
  bool names_heights = false;
  SegmentEnds on_map{2};
  SegmentEnds in_space{3};

  void add(bool is_flat) { (is_flat ? has_flat_points : has_other_points) = true; }
};

bool GmlPoints::is_flat(const Element& outline) {
  Survey found;
  survey(outline, found);
  const bool joins_only_on_map = found.on_map.join_up() && !found.in_space.join_up() && !found.names_heights;
  return !found.has_other_points && (found.has_flat_points || joins_only_on_map);
}

void GmlPoints::survey(const Element& geometry, Survey& found) {
  for (const Element& child : geometry) {
    numbers_.clear();
    if (child.kind == GmlKind::member) {
      links_.for_each_value(child, [&](const Element& part) { survey(part, found); });
    } else if (child.kind == GmlKind::coordinates) {
      found.add(scan_tuples(child) == 2);
    } else if (child.kind == GmlKind::coord) {
      found.add(child.size == 3);
    } else if (child.kind == GmlKind::pos) {
      scan(child.text(), child);
      found.add(numbers_.size() == 2 && child.dimension != 3);
    } else if (child.kind == GmlKind::pos_list) {
      scan(child.text(), child);
      if (child.dimension == 0) {
        survey_unstated(geometry, child, found);
      } else {
        found.add(child.dimension == 2 && numbers_.size() % 2 == 0);
      }
    }
    links_.spend(numbers_.size() / 3, child.offset);
  }
}

/// A segment does not close by itself, so the count of its numbers or the segments beside it must tell.
void GmlPoints::survey_unstated(const Element& segment, const Element& list, Survey& found) const {
  const bool is_straight = !is_curved(segment) && segment.kind != GmlKind::unsupported_surface;
  const bool makes_pairs = !numbers_.empty() && numbers_.size() % 2 == 0;
  if (!is_straight && makes_pairs && (numbers_.size() % 3 != 0 || has_odd_point_count(segment))) found.add(true);
  if (!makes_pairs) found.add(false);
  found.names_heights |= crs_named(list.srs_name()).names_heights;
  found.on_map.add(numbers_);
  found.in_space.add(numbers_);
}

const GmlPoints::Run& GmlPoints::read(const Element& geometry) {
  run_.points.clear();
  const bool is_one_list =
      geometry.kind == GmlKind::linear_ring || geometry.kind == GmlKind::line || geometry.kind == GmlKind::point;
  run_.flat = !is_one_list && is_flat(geometry);
  if (!run_.flat) append(geometry);
  links_.spend(run_.points.size(), geometry.offset);
  return run_;
}

void GmlPoints::append(const Element& geometry) {
  if (geometry.kind < GmlKind::point || geometry.kind > GmlKind::orientable_curve)
    throw_unexpected(geometry, "a ring or a straight curve");
  const size_t first = run_.points.size();
  for (const Element& child : geometry) {
    switch (child.kind) {
      case GmlKind::pos:
        if (append_plain_point(child)) break;
        scan(child.text(), child);
        append_numbers(child, numbers_.size() == 2 && child.dimension != 3 ? 2 : 3);
        break;
      case GmlKind::pos_list:
        scan(child.text(), child);
        append_numbers(child, dimension_of_list(child));
        break;
      case GmlKind::coordinates:
        append_numbers(child, scan_tuples(child));
        break;
      case GmlKind::coord: {
        std::string text;
        for (const Element& axis : child) text.append(axis.text()) += ' ';
        scan(text, child);
        append_numbers(child, numbers_.size() == 2 ? 2 : 3);
        break;
      }
      case GmlKind::member:
        links_.for_each_value(child, [&](const Element& part) { append_part(part, first); });
        break;
      case GmlKind::remark:
        break;
      default:
        throw_unexpected(child, "coordinates");
    }
  }
  if (geometry.kind == GmlKind::orientable_curve && is_reversed(geometry)) {
    std::reverse(run_.points.begin() + static_cast<std::ptrdiff_t>(first), run_.points.end());
  }
}

/// A curve starts where the one before it ends, and that is one point of the ring.
void GmlPoints::append_part(const Element& part, size_t first) {
  std::vector<Coordinates>& points = run_.points;
  const size_t joint = points.size();
  append(part);
  links_.spend(points.size() - joint, part.offset);
  if (part.kind != GmlKind::point && joint > first && joint < points.size() && points[joint] == points[joint - 1]) {
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(joint));
  }
}

/// Returns false for anything but three numbers with one space between them.
[[gnu::flatten]] bool GmlPoints::append_plain_point(const Element& pos) {
  const std::string_view text = pos.text();
  const char* last = text.data() + text.size();
  Coordinates point;
  const char* at = scan_decimal(text.data(), last, point[0]);
  for (const size_t axis : {1, 2})
    at = at != nullptr && at != last && *at == ' ' ? scan_decimal(at + 1, last, point[axis]) : nullptr;
  if (at == nullptr || at != last) return false;
  run_.srs_name = pos.srs_name();
  run_.points.push_back(point);
  return true;
}

void GmlPoints::scan(std::string_view text, const Element& list) {
  numbers_.clear();
  const char* last = text.data() + text.size();
  for (const char* at = text.data();;) {
    while (at != last && is_xml_space(*at)) ++at;
    if (at == last) return;
    const char* end = scan_decimal(at, last, numbers_.emplace_back());
    if (end == nullptr || (end != last && !is_xml_space(*end))) {
      const std::string_view word(at, std::find_if(at, last, is_xml_space));
      throw_corrupt(fmt::format("expected a coordinate in {}, found {}", list.name, in_quotes(word)), list.offset);
    }
    at = end;
  }
}

/// Scans gml:coordinates, whose separators are its own to choose. Returns the size of its tuples.
size_t GmlPoints::scan_tuples(const Element& list) {
  const auto separator = [&](const char* name, char usual) {
    const std::string_view given = list.attribute(name, {});
    return given.empty() ? usual : given[0];
  };
  const char within = separator("cs", ',');
  const char between = separator("ts", ' ');
  const char point = separator("decimal", '.');
  std::string text(list.text());
  size_t joins = 0;
  for (char& c : text) {
    joins += static_cast<size_t>(c == within);
    if (c == within || c == between) {
      c = ' ';
    } else if (c == point) {
      c = '.';
    }
  }
  scan(text, list);
  if (joins == 0 || is_xml_space(within)) return dimension_of_list(list);
  if (joins * 2 != numbers_.size() && joins * 3 != numbers_.size() * 2)
    throw_corrupt("the tuples in coordinates are not all of 2 or all of 3 numbers", list.offset);
  return joins * 2 == numbers_.size() ? 2 : 3;
}

// Three-dimensional data is often under a two-dimensional CRS, so that alone decides nothing. A wrong guess of two
// would hide a fault, so a list must close in pairs, and not look like a ring in space that was left open.
size_t GmlPoints::dimension_of_list(const Element& list) const {
  if (list.dimension != 0) return list.dimension;
  const auto closes = [&](std::ptrdiff_t size) {
    return std::ssize(numbers_) > size && numbers_.size() % size == 0 &&
           std::equal(numbers_.end() - size, numbers_.end(), numbers_.begin());
  };
  if (closes(3) || !closes(2)) return 3;
  const Crs crs = crs_named(list.srs_name());
  const bool makes_triples = numbers_.size() % 3 == 0;
  if (assume_3d_ ? !crs.known || crs.names_heights : crs.names_heights && makes_triples) return 3;
  return makes_triples && may_be_open_ring(numbers_) ? 3 : 2;
}

void GmlPoints::append_numbers(const Element& list, size_t dimension) {
  if (dimension != 2 && dimension != 3) throw_unsupported("only an srsDimension of 2 or 3 is supported", list.offset);
  if ((dimension == 3 ? numbers_.size() % 3 : numbers_.size() % 2) != 0 ||
      (numbers_.empty() && list.kind == GmlKind::pos)) {
    throw_corrupt(
        fmt::format("{} has {} numbers, which does not make points of {}", list.name, numbers_.size(), dimension),
        list.offset);
  }
  run_.flat |= dimension == 2;
  run_.srs_name = list.srs_name();
  for (auto number = numbers_.begin(); number != numbers_.end(); number += static_cast<std::ptrdiff_t>(dimension))
    run_.points.push_back({number[0], number[1], dimension == 3 ? number[2] : Decimal{}});
}

bool is_reversed(const Element& orientable) {
  const std::string_view sign = linked_id(orientable.attribute("orientation", "+"));
  if (sign != "+" && sign != "-")
    throw_corrupt(fmt::format("an orientation is {}, not + or -", in_quotes(sign)), orientable.offset);
  return sign == "-";
}

void throw_unexpected(const Element& found, const std::string& wanted) {
  if (is_curved(found) || found.kind == GmlKind::unsupported_surface)
    throw_unsupported(fmt::format("geometry of type {} is not supported", in_quotes(found.name)), found.offset);
  throw_corrupt(fmt::format("expected {}, found the element {}", wanted, in_quotes(found.name)), found.offset);
}

}  // namespace v3d
