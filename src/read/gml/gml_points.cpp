#include "read/gml/gml_points.h"

#include <algorithm>

#include "system/encoding.h"

namespace v3d {

const GmlPoints::Run& GmlPoints::read(const Element& geometry) {
  run_.points.clear();
  run_.flat = false;
  append(geometry);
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
        scan(child.text(buffer_), child);
        append_numbers(child, numbers_.size() == 2 && child.dimension != 3 ? 2 : 3);
        break;
      case GmlKind::pos_list:
        scan(child.text(buffer_), child);
        append_numbers(child, dimension_of_list(child));
        break;
      case GmlKind::coordinates:
        append_numbers(child, scan_tuples(child));
        break;
      case GmlKind::coord: {
        std::string text;
        for (const Element& axis : child) text.append(axis.text(buffer_)) += ' ';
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

void GmlPoints::scan(std::string_view text, const Element& list) {
  numbers_.clear();
  const char* last = text.data() + text.size();
  for (const char* at = text.data();;) {
    while (at != last && is_xml_space(*at)) ++at;
    if (at == last) return;
    const char* end = scan_decimal(at, last, numbers_.emplace_back());
    if (end == nullptr || (end != last && !is_xml_space(*end))) {
      const std::string_view word(at, std::find_if(at, last, is_xml_space));
      throw_corrupt("expected a coordinate in " + std::string(list.name) + ", found " + in_quotes(word), list.offset);
    }
    at = end;
  }
}

/// Scans gml:coordinates, whose separators are its own to choose. Returns the size of its tuples.
size_t GmlPoints::scan_tuples(const Element& list) {
  const auto separator = [&](const char* name, char usual) {
    const char given = *list.node.attribute(name).value();
    return given == '\0' ? usual : given;
  };
  const char within = separator("cs", ',');
  const char between = separator("ts", ' ');
  const char point = separator("decimal", '.');
  std::string text(list.text(buffer_));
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

size_t GmlPoints::dimension_of_list(const Element& list) const {
  if (list.dimension != 0) return list.dimension;
  const auto closes = [&](std::ptrdiff_t size) {
    return std::ssize(numbers_) > size && numbers_.size() % size == 0 &&
           std::equal(numbers_.end() - size, numbers_.end(), numbers_.begin());
  };
  return !assume_3d_ && !closes(3) && closes(2) ? 2 : 3;
}

void GmlPoints::append_numbers(const Element& list, size_t dimension) {
  if (dimension != 2 && dimension != 3) throw_unsupported("only an srsDimension of 2 or 3 is supported", list.offset);
  if (numbers_.size() % dimension != 0 || (numbers_.empty() && list.kind == GmlKind::pos)) {
    throw_corrupt(std::string(list.name) + " has " + std::to_string(numbers_.size()) +
                      " numbers, which does not make points of " + std::to_string(dimension),
                  list.offset);
  }
  run_.flat |= dimension == 2;
  run_.srs_name = list.srs_name;
  for (size_t i = 0; i < numbers_.size(); i += dimension) {
    run_.points.push_back({numbers_[i], numbers_[i + 1], dimension == 3 ? numbers_[i + 2] : Decimal{}});
  }
}

bool is_reversed(const Element& orientable) {
  const std::string_view sign = linked_id(orientable.node.attribute("orientation").as_string("+"));
  if (sign != "+" && sign != "-")
    throw_corrupt("an orientation is " + in_quotes(sign) + ", not + or -", orientable.offset);
  return sign == "-";
}

void throw_unexpected(const Element& found, std::string_view wanted) {
  constexpr auto curved =
      std::to_array<std::string_view>({"Arc", "Circle", "Bezier", "BSpline", "CubicSpline", "Clothoid", "Geodesic",
                                       "OffsetCurve", "SimpleArc", "SimpleCircle"});
  const bool is_curved = found.space == XmlNamespace::gml && std::ranges::any_of(curved, [&](std::string_view name) {
                           return found.name.starts_with(name);
                         });
  if (is_curved || found.kind == GmlKind::unsupported_surface)
    throw_unsupported("geometry of type " + in_quotes(found.name) + " is not supported", found.offset);
  throw_corrupt("expected " + std::string(wanted) + ", found the element " + in_quotes(found.name), found.offset);
}

}  // namespace v3d
