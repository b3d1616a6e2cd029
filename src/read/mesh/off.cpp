#include <fmt/format.h>

#include "read/mesh/mesh_formats.h"
#include "read/words.h"

namespace v3d {
namespace {

/// The length of "[ST][C][N][4][n]OFF" at the start of a word, or 0. Some exporters glue the first count to it.
size_t keyword_length(std::string_view word) {
  const size_t at = word.find_first_not_of("STCN4n");
  return at != std::string_view::npos && word.substr(at, 3) == "OFF" ? at + 3 : 0;
}

size_t words_in_line(Words& words) {
  size_t count = 0;
  while (!words.word().empty()) ++count;
  return count;
}

/// `face` has its count and its corners, and a colour may follow.
void trace_face(std::string_view text, Extent face, FeatureBuilder& builder) {
  Words corners(text, face.begin);
  corners.word();
  builder.last_ring().text = {corners.offset(), face.end};
  builder.last_polygon().text = face;
  Words rest(text, face.end);
  if (const Extent colour = rest.words_left(); !colour.empty())
    builder.last_polygon().materials.push_back({{}, colour});
}

}  // namespace

Words off_counts(std::string_view text) {
  Words words(text);
  words.expect_line("the OFF header");
  const Offset start = words.offset();
  const std::string_view first = words.word();
  const std::string_view keyword = first.substr(0, keyword_length(first));
  if (keyword.find('4') != std::string_view::npos)
    throw_unsupported("OFF with four coordinates is not supported", start);
  if (words.word() == "BINARY") throw_unsupported("binary OFF is not supported", start);
  words = Words(text, start + keyword.size());
  words.expect_line("the counts");
  if (keyword.find('n') == std::string_view::npos) return words;
  if (words.integer("the dimension") != 3) throw_unsupported("only OFF in three dimensions is supported", start);
  if (words.at_line_end()) words.expect_line("the counts");
  return words;
}

bool is_off(std::string_view text) {
  Words words(text.substr(0, head_size));
  if (!words.next_line()) return false;
  const std::string_view first = words.word();
  // The keyword is optional. Without it there are three counts, and then a vertex.
  return keyword_length(first) > 0 ||
         (parse_integer(first) && words_in_line(words) == 2 && words.next_line() && words_in_line(words) == 3);
}

void read_off(std::string_view text, FeatureBuilder& builder) {
  Words words = off_counts(text);
  const size_t vertex_count = words.count("the number of vertices", 6);
  const size_t face_count = words.count("the number of faces", 2);
  VertexList vertices(builder);
  vertices.reserve(vertex_count);
  for (size_t i = 0; i < vertex_count; ++i) {
    words.expect_line("the last of its vertices");
    const Offset start = words.offset();
    const Coordinates vertex = words.point();
    vertices.add(vertex, {start, words.offset()});
  }
  for (size_t i = 0; i < face_count; ++i) {
    words.expect_line("the last of its faces");
    const Offset start = words.offset();
    for (size_t left = words.count("the number of a face's corners", 2); left > 0; --left) {
      // Only a colour must be on the line of its face.
      if (words.at_line_end()) words.expect_line("the last corner of a face");
      vertices.add_corner(words.integer("the number of a vertex"), start);
    }
    builder.end_ring();
    builder.end_polygon(start);
    if (builder.traces()) trace_face(text, {start, words.offset()}, builder);
  }
  while (words.next_line()) {
    // Some exporters list the edges too.
    if (words_in_line(words) != 2)
      throw_corrupt(fmt::format("there is more after the {} faces that the header announces", face_count),
                    words.offset());
  }
  if (face_count == 0) vertices.note_point_cloud("OFF");
}

}  // namespace v3d
