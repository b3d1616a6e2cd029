#include "read/json/jsonfg_prism.h"

#include <fmt/format.h>

namespace v3d {
namespace {

struct Prism {
  Extent coordinates;
  bool has_many_polygons = false;
  Decimal lower;
  Decimal upper;
};

Decimal limit_at(std::string_view text, Extent value) {
  const auto number = parse_decimal(slice(text, value));
  if (!number) throw_corrupt("the 'lower' and 'upper' of a Prism must be numbers", value.begin);
  return *number;
}

/// None if it is no solid, which is then counted.
std::optional<Prism> prism_in(const JsonIndex& geometry, FeatureBuilder& builder) {
  geometry.require_whole();
  const auto base_text = geometry.find("base");
  const auto lower = geometry.find("lower");
  const auto upper = geometry.find("upper");
  if (!base_text || !upper) throw_corrupt("a Prism needs a 'base' and an 'upper'", geometry.extent.begin);
  const JsonIndex base(geometry.text, base_text->begin);
  base.require_whole();
  const std::string type = base.string("type");
  if (type.empty()) throw_corrupt(R"(a geometry has no "type")", base_text->begin);
  if (type != "Polygon" && type != "MultiPolygon") {
    builder.skip(Remark(Topic::skipped_prism_over, type));
    return std::nullopt;
  }
  if (!lower) {
    builder.skip(Topic::skipped_bottomless_prism);
    return std::nullopt;
  }
  const auto coordinates = base.find("coordinates");
  if (!coordinates) throw_corrupt(fmt::format(R"(a {} has no "coordinates")", type), base_text->begin);
  const Prism prism{*coordinates, type == "MultiPolygon", limit_at(base.text, *lower), limit_at(base.text, *upper)};
  if (to_double(prism.lower) > to_double(prism.upper))
    throw_corrupt("the 'lower' of a Prism is above its 'upper'", lower->begin);
  return prism;
}

/// The points below and above each corner of a ring.
using Posts = std::vector<std::array<PointIndex, 2>>;

Posts read_posts(std::string_view text, JsonCursor& cursor, const Prism& prism, FeatureBuilder& builder) {
  Posts posts;
  cursor.elements([&] {
    const Offset start = cursor.offset();
    std::vector<Decimal> numbers;
    cursor.elements([&] {
      const auto number = parse_decimal(slice(text, cursor.skip()));
      if (!number) throw_corrupt("a position in the base of a Prism must be a list of two numbers", start);
      numbers.push_back(*number);
    });
    // A third number is a measure.
    if (numbers.size() < 2) throw_corrupt("a position in the base of a Prism must be a list of two numbers", start);
    posts.push_back({builder.add_point({numbers[0], numbers[1], prism.lower}),
                     builder.add_point({numbers[0], numbers[1], prism.upper})});
  });
  return posts;
}

bool runs_clockwise(const Posts& posts, const FeatureBuilder& builder) {
  const auto at = [&](size_t i) {
    const Coordinates& point = builder.point(posts[i][0]);
    return Vec3{to_double(point[0]), to_double(point[1]), 0};
  };
  double area = 0;
  for (size_t i = 2; i < posts.size(); ++i) area += cross(at(i - 1) - at(0), at(i) - at(0))[2];
  return area < 0;
}

/// The floor, the roof, and then the walls along each ring.
Solid sweep_polygon(std::string_view text, JsonCursor& cursor, const Prism& prism, FeatureBuilder& builder) {
  const Offset offset = cursor.offset();
  std::vector<Posts> rings;
  cursor.elements([&] {
    Posts& ring = rings.emplace_back(read_posts(text, cursor, prism, builder));
    if (runs_clockwise(ring, builder) == (rings.size() == 1)) std::ranges::reverse(ring);
  });
  for (size_t level = 0; level < 2 && !rings.empty(); ++level) {
    for (const Posts& ring : rings) {
      for (const auto& post : ring) builder.add_corner(post[level]);
      builder.end_ring(level == 0);
    }
    builder.end_polygon(offset);
  }
  for (const Posts& ring : rings) {
    for (size_t i = 1; i < ring.size(); ++i) {
      for (const PointIndex point : {ring[i - 1][0], ring[i][0], ring[i][1], ring[i - 1][1], ring[i - 1][0]})
        builder.add_corner(point);
      builder.end_ring();
      builder.end_polygon(offset);
    }
  }
  return {.shells = {builder.end_shell()}};
}

}  // namespace

bool read_prisms(const JsonIndex& geometry, FeatureBuilder& builder) {
  const bool is_multi = geometry.string("type") == "MultiPrism";
  std::vector<Prism> prisms;
  size_t count = 0;
  const auto add = [&](const JsonIndex& one) {
    ++count;
    if (const auto prism = prism_in(one, builder)) prisms.push_back(*prism);
  };
  if (is_multi) {
    const auto list = geometry.find("prisms");
    if (!list) throw_corrupt("a MultiPrism has no 'prisms'", geometry.extent.begin);
    JsonCursor cursor(geometry.text, *list);
    cursor.elements([&] { add(JsonIndex(geometry.text, cursor.skip().begin)); });
  } else {
    add(geometry);
  }
  if (prisms.empty() && count > 0) return false;
  const Primitive start{
      .type = is_multi || prisms[0].has_many_polygons ? PrimitiveType::multi_solid : PrimitiveType::solid,
      .offset = geometry.extent.begin};
  builder.add_primitive(start, [&](Primitive& primitive) {
    for (const Prism& prism : prisms) {
      JsonCursor cursor(geometry.text, prism.coordinates);
      const auto sweep = [&] { primitive.solids.push_back(sweep_polygon(geometry.text, cursor, prism, builder)); };
      if (prism.has_many_polygons) {
        cursor.elements(sweep);
      } else {
        sweep();
      }
    }
  });
  return true;
}

}  // namespace v3d
