#include <fmt/format.h>

#include <algorithm>

#include "model/error.h"
#include "read/gis/shape.h"
#include "system/encoding.h"

namespace v3d {
namespace {

class WktParser {
 public:
  WktParser(std::string_view text, Offset offset) : text_(text), offset_(offset) {}

  bool starts_well() {
    read_srid();
    Dimensions unused;
    return read_tag(unused) != nullptr && (peek() == '(' || is_same_word(word(), "EMPTY"));
  }

  Shape read() {
    const int64_t srid = read_srid();
    Shape shape = read_tagged({}, 0);
    if (peek(); at_ < text_.size()) fail("the end");
    shape.srid = srid;
    return shape;
  }

 private:
  /// PostGIS leaves the Z out, so the first point may have to tell.
  struct Dimensions {
    size_t count = 0;
    bool has_only_measure = false;

    [[nodiscard]] bool has_z() const { return count >= 3 && !has_only_measure; }
  };

  char peek() {
    while (at_ < text_.size() && static_cast<unsigned char>(text_[at_]) <= ' ') ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool take(char wanted) { return peek() == wanted && (++at_, true); }

  std::string_view word() {
    peek();
    const size_t start = at_;
    while (at_ < text_.size() && (text_[at_] | ' ') >= 'a' && (text_[at_] | ' ') <= 'z') ++at_;
    return text_.substr(start, at_ - start);
  }

  bool take_word(std::string_view wanted) {
    const size_t before = at_;
    if (is_same_word(word(), wanted)) return true;
    at_ = before;
    return false;
  }

  [[noreturn]] void fail(std::string_view wanted) {
    if (peek(); at_ == text_.size())
      throw_corrupt("the WKT ends early; a spreadsheet cuts a cell off at 32,767 characters", offset_ + at_);
    throw_corrupt(fmt::format("expected {} in the WKT, found {}", wanted, in_quotes(text_.substr(at_, 20))),
                  offset_ + at_);
  }

  int64_t read_srid() {
    const size_t end = text_.substr(0, 32).find(';');
    if (end == std::string_view::npos || !take_word("SRID") || !take('=')) {
      at_ = 0;
      return 0;
    }
    const auto srid = parse_integer(text_.substr(at_, end - at_));
    at_ = srid ? end + 1 : 0;
    return srid.value_or(0);
  }

  /// Null, and nothing is passed, if there is no type here. The dimensions may be joined to it.
  const ShapeKind* read_tag(Dimensions& dimensions) {
    const size_t before = at_;
    const std::string_view name = word();
    for (const std::string_view suffix : {"", "ZM", "Z", "M"}) {
      if (name.size() <= suffix.size() || !is_same_word(name.substr(name.size() - suffix.size()), suffix)) continue;
      const ShapeKind* kind = shape_kind_named(name.substr(0, name.size() - suffix.size()));
      if (kind == nullptr) continue;
      for (const std::string_view stated : {"ZM", "Z", "M"}) {
        if (suffix.empty() ? take_word(stated) : suffix == stated) dimensions = {2 + stated.size(), stated == "M"};
      }
      return kind;
    }
    at_ = before;
    return nullptr;
  }

  Shape read_tagged(Dimensions dimensions, int depth) {
    const ShapeKind* kind = read_tag(dimensions);
    if (kind == nullptr) fail("a type of geometry");
    return read_body(*kind, dimensions, depth);
  }

  Shape read_body(const ShapeKind& kind, Dimensions& dimensions, int depth) {
    limit_depth_of_shape(depth, offset_ + at_);
    peek();
    Shape shape{.type = kind.type, .offset = offset_ + at_};
    if (take('(')) {
      do {
        if (kind.has_points()) {
          shape.points.push_back(read_point(dimensions));
        } else {
          shape.parts.push_back(read_part(kind, dimensions, depth + 1));
        }
      } while (kind.type != ShapeType::point && take(','));
      if (!take(')')) fail("',' or ')'");
    } else if (!take_word("EMPTY")) {
      fail("'('");
    }
    shape.has_z = dimensions.has_z() || std::ranges::any_of(shape.parts, &Shape::has_z);
    return shape;
  }

  Shape read_part(const ShapeKind& whole, Dimensions& dimensions, int depth) {
    const size_t before = at_;
    const bool is_plain = peek() == '(' || take_word("EMPTY");
    at_ = before;
    if (!whole.part || (whole.mixes_parts && !is_plain)) return read_tagged(dimensions, depth);
    if (is_plain || whole.type != ShapeType::multi_point) return read_body(kind_of(*whole.part), dimensions, depth);
    const Coordinates point = read_point(dimensions);
    return {ShapeType::point, dimensions.has_z(), {point}};
  }

  Coordinates read_point(Dimensions& dimensions) {
    Coordinates point{};
    size_t count = 0;
    for (; count < 4 && peek() != ',' && peek() != ')'; ++count) {
      Decimal number;
      const char* const last = text_.data() + text_.size();
      const char* const end = scan_decimal(text_.data() + at_, last, number);
      if (end == nullptr || (end != last && *end > ' ' && *end != ',' && *end != ')')) fail("a coordinate");
      at_ = end - text_.data();
      if (count < (dimensions.has_only_measure ? 2U : 3U)) point[count] = number;
    }
    if (dimensions.count == 0) dimensions.count = std::max<size_t>(count, 2);
    if (count != dimensions.count)
      throw_corrupt(fmt::format("a point has {} coordinates where it should have {}", count, dimensions.count),
                    offset_ + at_);
    return point;
  }

  std::string_view text_;
  Offset offset_;
  size_t at_ = 0;
};

}  // namespace

bool starts_as_wkt(std::string_view text) {
  return !text.empty() && text[0] > '9' && WktParser(text.substr(0, 96), 0).starts_well();
}

Shape shape_in_wkt(std::string_view text, Offset offset) { return WktParser(text, offset).read(); }

}  // namespace v3d
