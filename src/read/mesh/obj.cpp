#include <fmt/format.h>

#include <algorithm>

#include "model/repair_scope.h"
#include "read/mesh/mesh_formats.h"
#include "read/point_cache.h"
#include "read/words.h"
#include "system/lanes.h"

namespace v3d {
namespace {

/// Statements that say nothing of shape, or only prepare a free-form one.
bool is_harmless(std::string_view keyword) {
  constexpr auto keywords = std::to_array<std::string_view>(
      {"v",          "vn",        "vt",     "vp",     "vc",     "vw",  "g",     "s",        "o",
       "usemtl",     "mtllib",    "usemap", "maplib", "mg",     "lod", "bevel", "c_interp", "d_interp",
       "shadow_obj", "trace_obj", "ctech",  "stech",  "cstype", "deg", "bmat",  "step",     "parm",
       "trim",       "hole",      "scrv",   "sp",     "end",    "con", "curv2"});
  return std::ranges::find(keywords, keyword) != keywords.end();
}

bool is_face(std::string_view keyword) { return are_same_words(keyword, "f") || keyword == "fo"; }

/// Exporters leave stray words and statements of their own. One with numbers or binary data in it, though, may
/// be what is left of a vertex or a face.
void pass_over_unknown(std::string_view keyword, Words& words, FeatureBuilder& builder) {
  const auto is_control = [](unsigned char c) { return c < ' '; };
  for (std::string_view word = keyword; !word.empty(); word = words.word()) {
    Decimal number;
    if (scan_decimal(word.data(), word.data() + word.size(), number) != nullptr ||
        std::ranges::any_of(word, is_control))
      words.fail("an OBJ statement", keyword);
  }
  builder.skip(Topic::skipped_obj_statement);
}

/// The number of its vertex; none at the end of the line.
std::optional<int64_t> next_corner(Words& words) {
  if (const uint32_t number = words.plain_number(); number != 0) return number;
  const std::string_view corner = words.word();
  if (corner.empty()) return std::nullopt;
  const auto number = parse_integer(corner.substr(0, corner.find('/')));
  if (!number) words.fail("the number of a vertex", corner);
  return number;
}

/// Where the last `g` and `usemtl` statements start. They hold for the faces after them, also in later objects.
struct GroupAndMaterial {
  Offset group = no_offset;
  Offset material = no_offset;

  void note(std::string_view keyword, Offset start) {
    if (keyword == "g") group = start;
    if (keyword == "usemtl") material = start;
  }
};

struct ObjObject {
  std::string_view name;
  Extent extent;
  Offset first_statement = no_offset;  ///< that is no vertex, and not its name
  size_t vertices_before = 0;          ///< that
  bool is_named = false;
  GroupAndMaterial attributes{};
};

/// Where the vertices and objects are. A vertex is parsed when a face needs it, so a bad one costs only the
/// objects that use it.
struct ObjIndex {
  std::string_view text;
  std::vector<Offset> vertices;
  std::vector<ObjObject> objects{{}};
  bool has_unnamed_faces = false;  ///< before the first `o`

  explicit ObjIndex(std::string_view whole) : text(whole) {
    GroupAndMaterial attributes;
    for (Words words(text); words.next_line();) {
      const Offset start = words.offset();
      const std::string_view keyword = words.word();
      if (are_same_words(keyword, "v")) {
        vertices.push_back(words.offset());
      } else if (are_same_words(keyword, "o")) {
        objects.back().extent.end = start;
        objects.push_back({words.rest(), {start, start}, no_offset, 0, true, attributes});
      } else {
        if (ObjObject& object = objects.back(); object.first_statement == no_offset) {
          object.first_statement = start;
          object.vertices_before = vertices.size();
        }
        if (is_face(keyword)) {
          has_unnamed_faces |= objects.size() == 1;
        } else {
          attributes.note(keyword, start);
        }
      }
    }
    objects.back().extent.end = text.size();
  }

  [[nodiscard]] bool has_several_features() const { return objects.size() > (has_unnamed_faces ? 1 : 2); }

  PointIndex add_point(uint64_t index, FeatureBuilder& builder) const {
    Words words(text, vertices[index]);
    const Coordinates numbers = words.point();
    const PointIndex point = builder.add_point(numbers);
    if (builder.traces()) builder.provenance().points[point] = {numbers, index, {vertices[index], words.offset()}};
    return point;
  }

  void trace_face(Offset start, const GroupAndMaterial& attributes, FeatureBuilder& builder) const {
    const auto statement = [&](Offset at) { return at == no_offset ? Extent{} : Words(text, at).words_left(); };
    PolygonSource& polygon = builder.last_polygon();
    polygon = {.text = statement(start), .label = statement(attributes.group)};
    if (attributes.material != no_offset) polygon.materials.push_back({{}, statement(attributes.material)});
    Words words(text, start);
    words.word();
    RingSource& ring = builder.last_ring();
    ring.text = Words(words).words_left();
    // A corner is "v", "v/vt", "v/vt/vn" or "v//vn".
    const std::string_view corner = words.word();
    if (const size_t slash = corner.find('/'); slash < corner.size() - 1 && corner[slash + 1] != '/')
      ring.textures.push_back({{}, ring.text});
  }

  void read_face(Words& words, size_t vertices_before, PointCache& cache, FeatureBuilder& builder) const {
    const Offset start = words.offset();
    while (const std::optional<int64_t> number = next_corner(words)) {
      const uint64_t index = *number < 0 ? vertices_before + *number : *number - 1;
      if (index >= vertices.size()) {
        throw_corrupt(
            fmt::format("a face names vertex {}, but there are {}, counted from {}", *number, vertices.size(), 1),
            start);
      }
      builder.add_corner(cache.point(index, [&] { return add_point(index, builder); }));
    }
    builder.end_ring();
    builder.end_polygon(start);
  }

  void read(const ObjObject& object, FeatureBuilder& builder) const {
    if (object.first_statement == no_offset) return;
    PointCache cache(object.extent.end - object.first_statement);
    constexpr size_t usual_bytes_of_a_corner = 6;
    builder.expect_corners((object.extent.end - object.first_statement) / usual_bytes_of_a_corner);
    size_t vertices_before = object.vertices_before;
    GroupAndMaterial attributes = object.attributes;
    for (Words words(text.substr(0, object.extent.end), object.first_statement); words.next_line();) {
      const Offset start = words.offset();
      const std::string_view keyword = words.word();
      if (are_same_words(keyword, "v")) {
        ++vertices_before;
      } else if (is_face(keyword)) {
        read_face(words, vertices_before, cache, builder);
        if (builder.traces()) trace_face(start, attributes, builder);
      } else if (keyword == "l" || keyword == "p" || keyword == "curv") {
        builder.skip(keyword == "p" ? Topic::skipped_obj_points : Topic::skipped_obj_lines);
      } else if (keyword == "surf" || keyword == "call" || keyword == "csh") {
        throw_unsupported(keyword == "surf" ? "free-form surfaces are not supported"
                                            : "other files and commands are never opened or run",
                          words.offset());
      } else if (keyword == "o") {
        words.rest();
      } else if (is_harmless(keyword)) {
        attributes.note(keyword, start);
      } else {
        pass_over_unknown(keyword, words, builder);
      }
    }
  }
};

Feature read_object(const Source& source, const ObjIndex& index, const ObjObject& object, const Settings& settings) {
  const auto read_shell = [&](FeatureBuilder& builder) {
    index.read(object, builder);
    if (index.objects.size() == 1 && builder.feature().polygons.empty() && builder.feature().not_validated.empty())
      note_point_cloud("OBJ", index.vertices.size(), builder);
  };
  // What precedes the first object is a feature only if it has faces, or cannot be read.
  const bool is_preamble = !object.is_named && index.objects.size() > 1 && !index.has_unnamed_faces;
  const auto inner_shells = is_preamble ? std::span<const std::string>() : settings.ishell;
  Feature feature;
  try {
    feature = mesh_feature(source.decode(object.name), object.extent.begin, settings, inner_shells, read_shell);
  } catch (const std::exception& thrown) {
    return lost_feature(source.decode(object.name), "GenericObject", error_for(thrown, object.extent.begin));
  }
  if (object.name.ends_with(loose_object_suffix)) feature.primitives[0].type = PrimitiveType::multi_surface;
  const bool has_no_faces = feature.polygons.empty() && feature.primitives[0].errors.empty();
  if (has_no_faces && (feature.not_validated.contains(Topic::skipped_obj_points) ||
                       feature.not_validated.contains(Topic::skipped_obj_lines)))
    feature.primitives.clear();
  if (has_no_faces && is_preamble) {
    feature.primitives.clear();
    feature.type.clear();
  }
  return feature;
}

}  // namespace

bool is_obj(std::string_view text) {
  int strays = 0;
  for (Words words(text.substr(0, head_size)); words.next_line() && strays < 3;) {
    const std::string_view keyword = words.word();
    if ((keyword == "v" || keyword == "f") && words.word().find_first_of("0123456789") != std::string_view::npos)
      return true;
    if (!is_harmless(keyword)) ++strays;
  }
  return false;
}

void read_obj(std::string_view text, FeatureBuilder& builder) {
  ObjIndex(text).read({{}, {0, text.size()}, 0}, builder);
}

GroupOfPolygon groups_of_obj(const Source& source) {
  return [&source](const Feature& mesh, PolygonIndex polygon) {
    Words statement(slice(source.text(), provenance_of(mesh).polygons[polygon].label));
    statement.word();
    const std::string name = source.decode(statement.rest());
    return name == "default" ? std::string() : name;
  };
}

Reader open_obj(const Format& /*format*/, Probe& document, const Settings& settings) {
  const SourcePtr& source = document.source();
  const auto index = std::make_shared<const ObjIndex>(source->text());
  if (index->has_several_features() && !settings.ishell.empty()) {
    throw Failure(Code::wrong_input_parameters, "--ishell needs an OBJ file with a single object");
  }
  return {[source, index, &settings, next = size_t{0}]() mutable -> std::optional<ReadTask> {
    if (next == index->objects.size()) return std::nullopt;
    const ObjObject& object = index->objects[next++];
    return ReadTask{
        [source, index, &object, &settings] { return only(read_object(*source, *index, object, settings)); },
        object.extent.end - object.extent.begin};
  }};
}

}  // namespace v3d
