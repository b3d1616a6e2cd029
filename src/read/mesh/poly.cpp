#include <fmt/format.h>

#include "read/mesh/mesh_formats.h"
#include "read/words.h"

namespace v3d {
namespace {

/// A facet's first polygon is its outer ring and the others are its holes. TetGen's points in the holes add
/// nothing to that.
void read_facet(Words& words, VertexList& vertices, int64_t first_node, FeatureBuilder& builder) {
  words.expect_line("the last of its facets");
  const Offset start = words.offset();
  const size_t rings = words.count("the number of a facet's polygons", 2);
  const size_t hole_points = words.at_line_end() ? 0 : words.count("the number of a facet's holes", 2);
  for (size_t ring = 0; ring < rings; ++ring) {
    words.expect_line("the last polygon of a facet");
    for (size_t left = words.count("the number of a polygon's corners", 2); left > 0; --left) {
      if (words.at_line_end()) words.expect_line("the last corner of a polygon");
      vertices.add_corner(words.integer("the number of a node"), words.offset(), first_node);
    }
    builder.end_ring();
  }
  for (size_t i = 0; i < hole_points; ++i) words.expect_line("the last hole of a facet");
  builder.end_polygon(start);
}

}  // namespace

bool is_poly(std::string_view text) {
  Words words(text.substr(0, head_size));
  return words.next_line() && parse_integer(words.word()) && words.word() == "3" && words.next_line() &&
         parse_integer(words.word()) && parse_decimal(words.word());
}

void read_poly(std::string_view text, FeatureBuilder& builder) {
  Words words(text);
  words.expect_line("the number of nodes");
  const size_t node_count = words.count("the number of nodes", 8);
  if (node_count == 0)
    throw_unsupported("the nodes are in a separate .node file, which is never opened; paste them in", words.offset());
  if (!words.at_line_end() && words.integer("the dimension") != 3)
    throw_unsupported("only POLY in three dimensions is supported", words.offset());
  VertexList vertices(builder);
  int64_t first_node = 0;
  for (int64_t i = 0; i < static_cast<int64_t>(node_count); ++i) {
    words.expect_line("the last of its nodes");
    const int64_t number = words.integer("the number of a node");
    if (i == 0 && number == 1) first_node = 1;
    if (number != first_node + i) words.fail(fmt::format("node {}", first_node + i), std::to_string(number));
    vertices.add(words.point());
  }
  words.expect_line("the number of facets");
  const size_t facet_count = words.count("the number of facets", 2);
  for (size_t i = 0; i < facet_count; ++i) read_facet(words, vertices, first_node, builder);

  // Lists of holes and regions may follow. The count decides what the facets are, as it does for TetGen, but
  // more of them must not go unnoticed.
  while (words.next_line()) {
    size_t points = words.count("the number of holes or regions", 2);
    if (!words.at_line_end()) return builder.skip(Topic::skipped_rest_of_poly);
    for (; points > 0; --points) words.expect_line("the last of its holes or regions");
  }
}

}  // namespace v3d
