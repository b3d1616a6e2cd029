#include <fmt/format.h>

#include <map>
#include <utility>

#include "read/mesh/binary.h"
#include "read/mesh/mesh_formats.h"
#include "read/words.h"
#include "system/encoding.h"

namespace v3d {
namespace {

constexpr size_t header_size = 84;
constexpr size_t facet_size = 50;

uint64_t announced(std::string_view text) { return load<uint32_t>(text.data() + header_size - 4); }

bool is_text_stl(std::string_view text) {
  Words words(text);
  return text.substr(0, 1024).find('\0') == std::string_view::npos && words.next_line() &&
         is_same_word(words.word(), "solid");
}

/// A facet states its direction twice. The order of its corners decides, and a normal against it is noted.
void end_facet(const Vec3& normal, Offset offset, FeatureBuilder& builder) {
  Feature& feature = builder.feature();
  if (builder.corners_in_ring() == 3 && feature.notes.empty()) {
    const auto corner = [&](size_t i) {
      const Coordinates& point = builder.point(feature.corners[CornerIndex(feature.corners.size() - 3 + i)]);
      return Vec3{to_double(point[0]), to_double(point[1]), to_double(point[2])};
    };
    if (dot(normal, cross(corner(1) - corner(0), corner(2) - corner(0))) < 0) {
      feature.notes.push_back("Some normals in the STL point against the order of their corners. The order was used.");
    }
  }
  builder.end_ring();
  builder.end_polygon(offset);
}

void read_binary(std::string_view text, FeatureBuilder& builder) {
  if (text.size() < header_size)
    throw_corrupt("the file is neither a text STL nor as long as the header of a binary one");
  const size_t held = (text.size() - header_size) / facet_size;
  if (announced(text) != held) {
    throw_corrupt(
        fmt::format("the header announces {} triangles, but the file is as long as {}", announced(text), held));
  }
  for (size_t facet = 0; facet < held; ++facet) {
    const auto real = [&](size_t i) -> double {
      return load<float>(text.data() + header_size + facet * facet_size + 4 * i);
    };
    const auto number = [&](size_t i) { return from_binary(real(i)); };
    try {
      for (size_t i = 3; i < 12; i += 3)
        builder.add_corner(builder.add_point({number(i), number(i + 1), number(i + 2)}));
    } catch (const Failure& failure) {
      throw_corrupt(fmt::format("triangle {}: {}", facet, failure.what()));
    }
    end_facet({real(0), real(1), real(2)}, no_offset, builder);
  }
}

void read_text(std::string_view text, FeatureBuilder& builder) {
  bool in_solid = false;
  Offset facet = no_offset;
  Vec3 normal{};
  for (Words words(text); words.next_line();) {
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
      const bool in_facet = facet != no_offset;
      if (in_facet && is_same_word(word, "vertex")) {
        builder.add_corner(builder.add_point(words.point()));
      } else if (!in_facet && is_same_word(word, "facet")) {
        facet = words.offset();
      } else if (in_facet && is_same_word(word, "normal")) {
        for (double& component : normal) component = to_double(parse_decimal(words.word()).value_or(Decimal{}));
      } else if (in_facet && is_same_word(word, "endfacet")) {
        end_facet(std::exchange(normal, {}), std::exchange(facet, no_offset), builder);
      } else if (!in_facet && is_same_word(word, in_solid ? "endsolid" : "solid")) {
        in_solid = !in_solid;
        words.rest();
      } else if (is_same_word(word, "color")) {
        words.rest();
      } else if (!in_facet ||
                 !(is_same_word(word, "outer") || is_same_word(word, "loop") || is_same_word(word, "endloop"))) {
        words.fail(in_facet ? "'vertex' or 'endfacet'" : "'facet' or 'endsolid'", word);
      }
    }
  }
  if (in_solid) throw_corrupt("the file ends before 'endsolid'", text.size());
}

/// The name of each solid in a text STL by where it starts, and an empty one from the start of the text.
std::map<Offset, std::string> stl_solids_in(const Source& source) {
  std::map<Offset, std::string> names{{0, {}}};
  for (Words words(source.text()); words.next_line();) {
    const Offset start = words.offset();
    if (is_same_word(words.word(), "solid")) names[start] = source.decode(words.rest());
  }
  return names;
}

}  // namespace

bool is_binary_stl(std::string_view text) {
  return text.size() >= header_size && text.size() == header_size + announced(text) * facet_size;
}

bool is_stl(std::string_view text) { return is_binary_stl(text) || is_text_stl(text); }

GroupOfPolygon groups_of_stl(const Source& source) {
  if (is_binary_stl(source.text()) || !is_text_stl(source.text())) return nullptr;
  return [solids = stl_solids_in(source)](const Feature& mesh, PolygonIndex polygon) {
    return std::prev(solids.upper_bound(mesh.polygons[polygon].offset))->second;
  };
}

void read_stl(std::string_view text, FeatureBuilder& builder) {
  if (is_binary_stl(text) || !is_text_stl(text)) return read_binary(text, builder);
  read_text(text, builder);
}

}  // namespace v3d
