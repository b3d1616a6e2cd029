#include "read/mesh/mesh_formats.h"
#include "read/words.h"
#include "say/mesh.h"
#include "say/skipped.h"

namespace v3d {
namespace {

/// A facet's first polygon is its outer ring and the others are its holes. TetGen's points in the holes add
/// nothing to that.
void read_facet(Words& words, VertexList& vertices, int64_t first_node, FeatureBuilder& builder) {
  words.expect_line(say::the_last_facet);
  const Offset start = words.offset();
  const size_t rings = words.count(say::the_polygon_count, 2);
  const size_t hole_points = words.at_line_end() ? 0 : words.count(say::the_hole_count, 2);
  for (size_t ring = 0; ring < rings; ++ring) {
    words.expect_line(say::the_last_polygon);
    for (size_t left = words.count(say::the_polygon_corner_count, 2); left > 0; --left) {
      if (words.at_line_end()) words.expect_line(say::the_last_corner_of_polygon);
      vertices.add_corner(words.integer(say::the_node_number), words.offset(), first_node);
    }
    builder.end_ring();
  }
  for (size_t i = 0; i < hole_points; ++i) words.expect_line(say::the_last_hole);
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
  words.expect_line(say::the_node_count);
  const size_t node_count = words.count(say::the_node_count, 8);
  if (node_count == 0) throw_unsupported(say::nodes_in_other_file, words.offset());
  if (!words.at_line_end() && words.integer(say::the_dimension) != 3)
    throw_unsupported(say::poly_of_other_dimension, words.offset());
  VertexList vertices(builder);
  int64_t first_node = 0;
  for (int64_t i = 0; i < static_cast<int64_t>(node_count); ++i) {
    words.expect_line(say::the_last_node);
    const int64_t number = words.integer(say::the_node_number);
    if (i == 0 && number == 1) first_node = 1;
    if (number != first_node + i) words.fail(say::node(first_node + i), std::to_string(number));
    vertices.add(words.point());
  }
  words.expect_line(say::the_facet_count);
  const size_t facet_count = words.count(say::the_facet_count, 2);
  for (size_t i = 0; i < facet_count; ++i) read_facet(words, vertices, first_node, builder);

  // Lists of holes and regions may follow. The count decides what the facets are, as it does for TetGen, but
  // more of them must not go unnoticed.
  while (words.next_line()) {
    size_t points = words.count(say::the_region_count, 2);
    if (!words.at_line_end()) return builder.skip(say::skipped_rest_of_poly);
    for (; points > 0; --points) words.expect_line(say::the_last_region);
  }
}

}  // namespace v3d
