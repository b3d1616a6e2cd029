#include <fmt/format.h>

#include <bit>
#include <charconv>
#include <cmath>

#include "model/error.h"
#include "read/gis/shape.h"
#include "read/mesh/binary.h"

namespace v3d {
namespace {

/// ISO tells the dimensions by thousands, and PostGIS by the highest bits.
struct WkbType {
  explicit WkbType(uint32_t word)
      : number(word & 0x1FFF'FFFFU),
        has_z((word >> 31U) != 0 || number / 1000 % 2 == 1),
        has_measure(((word >> 30U) & 1U) != 0 || number >= 2000),
        has_srid(((word >> 29U) & 1U) != 0),
        kind(number < 4000 ? shape_kind_numbered(number % 1000) : nullptr) {}

  uint32_t number;
  bool has_z;
  bool has_measure;
  bool has_srid;
  const ShapeKind* kind;
};

class WkbParser {
 public:
  WkbParser(std::string_view bytes, Offset offset) : bytes_(bytes), offset_(offset) {}

  WkbType read_type() {
    const auto order = take<uint8_t>();
    is_big_endian_ = order == 0;
    const auto word = take<uint32_t>();
    return WkbType(order > 1 ? 0 : word);
  }

  Shape read() {
    Shape shape = read_geometry(0);
    if (!bytes_.empty()) throw_corrupt("the WKB goes on after its geometry", offset_);
    return shape;
  }

 private:
  template <class T>
  T take() {
    if (bytes_.size() < sizeof(T)) throw_corrupt("the WKB ends early", offset_);
    const T value = load<T>(bytes_.data(), is_big_endian_ ? std::endian::big : std::endian::little);
    bytes_.remove_prefix(sizeof(T));
    return value;
  }

  size_t take_count(size_t least_bytes) {
    const size_t count = take<uint32_t>();
    if (count > bytes_.size() / least_bytes) throw_corrupt("the WKB ends early", offset_);
    return count;
  }

  /// Most numbers come again within a geometry, since its faces share their corners.
  Decimal decimal_of(double value) {
    const auto bits = std::bit_cast<uint64_t>(value);
    auto& [known_bits, known] = recent_[(bits * 0x9E37'79B9'7F4A'7C15U) >> 57U];
    if (bits == known_bits) return known;
    const auto number = to_decimal(value);
    if (!number) throw_corrupt("a coordinate is not a finite number", offset_);
    known_bits = bits;
    return known = *number;
  }

  void read_points(const WkbType& type, Shape& shape) {
    const size_t count = shape.type == ShapeType::point ? 1 : take_count(2 * sizeof(double));
    shape.points.reserve(count);
    for (size_t i = 0; i < count; ++i) {
      const std::array values{take<double>(), take<double>(), type.has_z ? take<double>() : 0};
      if (type.has_measure) take<double>();
      // That is how an empty point is written.
      if (shape.type == ShapeType::point && std::isnan(values[0])) return;
      shape.points.push_back({decimal_of(values[0]), decimal_of(values[1]), decimal_of(values[2])});
    }
  }

  Shape read_geometry(int depth) {
    limit_depth_of_shape(depth, offset_);
    const WkbType type = read_type();
    if (type.kind == nullptr)
      throw_corrupt(fmt::format("the WKB has a geometry of type {}, which is unknown", type.number), offset_);
    const ShapeKind& kind = *type.kind;
    Shape shape{.type = kind.type, .has_z = type.has_z, .offset = offset_};
    if (type.has_srid) shape.srid = take<uint32_t>();
    if (kind.has_points()) {
      read_points(type, shape);
      return shape;
    }
    const size_t count = take_count(sizeof(uint32_t));
    for (size_t i = 0; i < count; ++i) {
      if (kind.part == ShapeType::ring) {
        read_points(type, shape.parts.emplace_back(Shape{ShapeType::ring, type.has_z}));
        continue;
      }
      const Shape& part = shape.parts.emplace_back(read_geometry(depth + 1));
      if (!kind.mixes_parts && part.type != kind.part)
        throw_corrupt(fmt::format("a {} cannot be part of a {}", kind_of(part.type).name, kind.name), offset_);
    }
    return shape;
  }

  std::string_view bytes_;
  Offset offset_;
  bool is_big_endian_ = false;
  std::array<std::pair<uint64_t, Decimal>, 128> recent_{};
};

/// psql puts "\x" before bytes.
std::optional<std::string> bytes_in_hex(std::string_view text, size_t most = SIZE_MAX) {
  if (text.starts_with("\\\\x")) text.remove_prefix(1);
  if (text.starts_with("\\x") || text.starts_with("0x")) text.remove_prefix(2);
  text = text.substr(0, most);
  if (text.size() % 2 != 0) return std::nullopt;
  std::string bytes(text.size() / 2, '\0');
  for (size_t i = 0; i < bytes.size(); ++i) {
    uint8_t byte = 0;
    const char* const pair = text.data() + 2 * i;
    if (std::from_chars(pair, pair + 2, byte, 16).ptr != pair + 2) return std::nullopt;
    bytes[i] = static_cast<char>(byte);
  }
  return bytes;
}

}  // namespace

bool starts_as_hex_wkb(std::string_view text) {
  constexpr size_t empty_geometry = 9;
  constexpr size_t point = 21;
  if (text.empty() || (text[0] != '0' && text[0] != '\\')) return false;
  const auto start = bytes_in_hex(text, 2 * empty_geometry);
  if (!start || start->size() < empty_geometry) return false;
  const ShapeKind* kind = WkbParser(*start, no_offset).read_type().kind;
  // An id with zeros before it could pass for a short one.
  return kind != nullptr && ((kind->type != ShapeType::point && start->ends_with(std::string(4, '\0'))) ||
                             (text.size() >= 2 * point && bytes_in_hex(text, 2 * point)));
}

Shape shape_in_wkb(std::string_view bytes, Offset offset) { return WkbParser(bytes, offset).read(); }

Shape shape_in_hex_wkb(std::string_view text, Offset offset) {
  const auto bytes = bytes_in_hex(text);
  if (!bytes) throw_corrupt("the WKB is not all pairs of hexadecimal digits", offset);
  return shape_in_wkb(*bytes, offset);
}

}  // namespace v3d
