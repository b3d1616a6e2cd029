#include <fmt/format.h>

#include <algorithm>

#include "read/mesh/binary.h"
#include "read/mesh/mesh_formats.h"
#include "read/words.h"
#include "system/encoding.h"

namespace v3d {
namespace {

struct Scalar {
  std::string_view name;
  std::string_view alias;
  size_t size;
  double (*read)(const char*, std::endian);
};

template <class T>
constexpr Scalar scalar(std::string_view name, std::string_view alias) {
  return {name, alias, sizeof(T),
          [](const char* at, std::endian order) { return static_cast<double>(load<T>(at, order)); }};
}

constexpr std::array scalars{scalar<int8_t>("char", "int8"),    scalar<uint8_t>("uchar", "uint8"),
                             scalar<int16_t>("short", "int16"), scalar<uint16_t>("ushort", "uint16"),
                             scalar<int32_t>("int", "int32"),   scalar<uint32_t>("uint", "uint32"),
                             scalar<float>("float", "float32"), scalar<double>("double", "float64")};

struct Property {
  const Scalar* length = nullptr;  ///< for a list
  const Scalar* value = nullptr;
  std::string_view name;
};

struct PlyElement {
  std::string_view name;
  size_t count = 0;
  std::vector<Property> properties;
};

class PlyReader {
 public:
  PlyReader(std::string_view text, FeatureBuilder& builder, std::function<void(const PlyValue&)> visit = {})
      : text_(text), words_(text), builder_(builder), vertices_(builder), visit_(std::move(visit)) {}

  void read() {
    read_header();
    for (const PlyElement& element : elements_) {
      if (element.name == "tristrips") throw_unsupported("PLY triangle strips are not supported");
      if (element.name == "edge" && element.count > 0) builder_.skip(Topic::skipped_ply_edges, element.count);
      for (size_t i = 0; i < element.count && !element.properties.empty(); ++i) read_item(element);
    }
    const bool more = order_ ? text_.find_first_not_of(std::string_view(" \r\n\0", 4), at_) != std::string_view::npos
                             : words_.next_line();
    if (more) throw_corrupt("there is more after the elements that the header announces", place());
    if (faces_.empty()) vertices_.note_point_cloud("PLY");
    // Only now, since the faces may precede the vertices.
    auto corner = corners_.begin();
    for (const auto& [count, offset] : faces_) {
      for (size_t i = 0; i < count; ++i) vertices_.add_corner(*corner++, offset);
      builder_.end_ring();
      builder_.end_polygon(offset);
    }
  }

 private:
  const Scalar* scalar_named(std::string_view name) {
    const auto* found =
        std::ranges::find_if(scalars, [&](const Scalar& s) { return s.name == name || s.alias == name; });
    if (found == scalars.end()) words_.fail("a PLY type", name);
    return found;
  }

  void read_header() {
    words_.expect_line("the header");
    if (const auto word = words_.word(); word != "ply") words_.fail("'ply'", word);
    for (std::string_view keyword; keyword != "end_header";) {
      words_.expect_line("'end_header'");
      keyword = words_.word();
      if (keyword == "format") {
        read_format();
      } else if (keyword == "element") {
        elements_.push_back({words_.word(), words_.count("the number of elements", 1), {}});
      } else if (keyword == "property" && !elements_.empty()) {
        const std::string_view type = words_.word();
        const Scalar* length = type == "list" ? scalar_named(words_.word()) : nullptr;
        elements_.back().properties.push_back(
            {length, scalar_named(length != nullptr ? words_.word() : type), words_.word()});
      }
      words_.rest();
    }
    at_ = std::min<Offset>(text_.size(), words_.offset() + (text_.substr(words_.offset(), 2) == "\r\n" ? 2 : 1));
    require("vertex", {"x"});
    require("vertex", {"y"});
    require("vertex", {"z"});
    require("face", {"vertex_indices", "vertex_index"});
  }

  void read_format() {
    const std::string_view name = words_.word();
    if (name == "binary_little_endian") order_ = std::endian::little;
    if (name == "binary_big_endian") order_ = std::endian::big;
    if (!order_ && name != "ascii")
      throw_unsupported(fmt::format("the PLY format {} is not supported", in_quotes(name)), words_.offset());
  }

  void require(std::string_view element_name, std::initializer_list<std::string_view> names) const {
    const auto is_wanted = [&](const Property& p) {
      return std::ranges::count(names, p.name) > 0 && (p.length != nullptr) == (element_name == "face");
    };
    for (const PlyElement& element : elements_) {
      if (element.name != element_name || element.count == 0 || std::ranges::any_of(element.properties, is_wanted))
        continue;
      throw_corrupt(
          fmt::format("the element {} has no property {}", in_quotes(element_name), in_quotes(*names.begin())),
          words_.offset());
    }
  }

  [[nodiscard]] Offset place() const { return order_ ? no_offset : words_.offset(); }

  double binary(const Scalar& type, std::endian order) {
    if (text_.size() - at_ < type.size)
      throw_corrupt("the binary data ends before the last element that the header announces");
    at_ += type.size;
    return type.read(text_.data() + at_ - type.size, order);
  }

  int64_t integer(const Scalar& type) {
    if (!order_) return words_.integer("a whole number");
    const double value = binary(type, *order_);
    if (value != std::floor(value) || std::abs(value) > 1e18) throw_corrupt("a count or index is not a whole number");
    return static_cast<int64_t>(value);
  }

  void skip(const Scalar& type) {
    if (order_) {
      binary(type, *order_);
    } else if (words_.word().empty()) {
      words_.fail("a value", {});
    }
  }

  Decimal any_number(const Scalar& type) {
    if (!order_) return parse_decimal(words_.word()).value_or(Decimal{});
    const double value = binary(type, *order_);
    return std::isfinite(value) ? from_binary(value) : Decimal{};
  }

  void tell(const PlyElement& element, std::string_view property, const Scalar& type, Decimal number) const {
    const bool is_real = type.alias.starts_with("float");
    visit_({element.name, property, number, is_real ? 1.0 : type.size == 2 ? 65535.0 : 255.0});
  }

  void read_item(const PlyElement& element) {
    if (!order_) words_.expect_line("the last element that the header announces");
    const Offset start = place();
    Coordinates point{};
    for (const auto& [length, value, name] : element.properties) {
      const int64_t count = length == nullptr ? 1 : integer(*length);
      if (count < 0) throw_corrupt("a list has a negative length", start);
      if (length != nullptr && element.name == "face" && (name == "vertex_indices" || name == "vertex_index")) {
        for (int64_t i = 0; i < count; ++i) corners_.push_back(integer(*value));
        faces_.emplace_back(count, start);
      } else if (length == nullptr && element.name == "vertex" && (name == "x" || name == "y" || name == "z")) {
        point[name[0] - 'x'] = order_ ? from_binary(binary(*value, *order_)) : words_.decimal();
        if (visit_) tell(element, name, *value, point[name[0] - 'x']);
      } else if (visit_) {
        for (int64_t i = 0; i < count; ++i) tell(element, name, *value, any_number(*value));
      } else {
        for (int64_t i = 0; i < count; ++i) skip(*value);
      }
    }
    if (element.name == "vertex") vertices_.add(point);
  }

  std::string_view text_;
  Words words_;
  FeatureBuilder& builder_;
  VertexList vertices_;
  std::function<void(const PlyValue&)> visit_;
  std::optional<std::endian> order_;  ///< none for text
  size_t at_ = 0;                     ///< in binary data
  std::vector<PlyElement> elements_;
  std::vector<int64_t> corners_;
  std::vector<std::pair<size_t, Offset>> faces_;
};

}  // namespace

bool is_ply(std::string_view text) {
  Words words(text.substr(0, head_size));
  return words.next_line() && words.word() == "ply";
}

std::vector<std::string> texture_files_of_ply(const Source& source) {
  std::vector<std::string> files;
  std::string_view keyword;
  for (Words words(source.text()); keyword != "end_header" && words.next_line(); words.rest()) {
    keyword = words.word();
    if (keyword == "comment" && words.word() == "TextureFile") files.emplace_back(words.rest());
  }
  return files;
}

void read_ply(std::string_view text, FeatureBuilder& builder) { PlyReader(text, builder).read(); }

void read_ply_values(std::string_view text, FeatureBuilder& builder,
                     const std::function<void(const PlyValue&)>& visit) {
  PlyReader(text, builder, visit).read();
}

}  // namespace v3d
